<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.entasis.engine" label="Entasis engine and command line" version="0.1.0.qualifier" provider-name="Entasis">
  <plugin id="org.entasis.cli" version="0.0.0"/>
  <plugin id="org.entasis.geometry" version="0.0.0"/>
  <plugin id="org.entasis.immersed" version="0.0.0"/>
  <plugin id="org.entasis.model" version="0.0.0"/>
  <plugin id="org.entasis.optimiser" version="0.0.0"/>
  <plugin id="org.entasis.optimiser.descent" version="0.0.0"/>
  <plugin id="org.entasis.optimiser.mma" version="0.0.0"/>
  <plugin id="org.entasis.solver" version="0.0.0"/>
  <plugin id="org.entasis.solver.direct" version="0.0.0"/>
  <plugin id="org.entasis.solver.multigrid" version="0.0.0"/>
  <plugin id="org.entasis.subdivision" version="0.0.0"/>
  <plugin id="org.entasis.subdivision.bspline" version="0.0.0"/>
  <plugin id="org.entasis.subdivision.catmullclark" version="0.0.0"/>
  <plugin id="org.entasis.formats" version="0.0.0"/>
  <plugin id="org.entasis.formats.mesh" version="0.0.0"/>
  <plugin id="org.entasis.seeder" version="0.0.0"/>
  <plugin id="org.entasis.seeder.simp" version="0.0.0"/>
  <plugin id="org.entasis.seeder.derivative" version="0.0.0"/>
  <plugin id="org.entasis.plugin" version="0.0.0"/>
  <plugin id="org.entasis.subdivision.loop" version="0.0.0"/>
  <plugin id="org.entasis.formats.cad" version="0.0.0"/>
  <plugin id="org.entasis.formats.step" version="0.0.0"/>
  <plugin id="org.entasis.workflow" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
</feature>
