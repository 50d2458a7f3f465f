<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.entasis.ui.window.WorkbenchApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.entasis.ui.application" name="Entasis">
      <property name="appName" value="Entasis"/>
      <property name="preferenceCustomization" value="defaults.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.entasis.ui.perspective" name="Entasis" class="org.entasis.ui.window.Layout"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.entasis.ui.study" name="Study" icon="icons/part.svg" class="org.entasis.ui.editor.StudyEditor"/>
    <editor id="org.entasis.ui.welcome" name="Welcome" icon="icons/entasis.svg" class="org.entasis.ui.pages.WelcomePage"/>
    <editor id="org.entasis.ui.gallery" name="Sweep" icon="icons/picture.svg" class="org.entasis.ui.pages.GalleryPage"/>
    <editor id="org.entasis.ui.comparison" name="Runs" icon="icons/compare.svg" class="org.entasis.ui.pages.ComparisonPage"/>
    <editor id="org.entasis.ui.manual" name="Manual" icon="icons/help.svg" class="org.entasis.ui.pages.ManualPage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.entasis.ui.guide" name="Guide" icon="icons/goal.svg" class="org.entasis.ui.guide.GuideView"/>
    <view id="org.entasis.ui.outline" name="Outline" icon="icons/outline.svg" class="org.entasis.ui.views.OutlineView"/>
    <view id="org.entasis.ui.properties" name="Properties" icon="icons/settings.svg" class="org.entasis.ui.views.PropertiesView"/>
    <view id="org.entasis.ui.problems" name="Problems" icon="icons/warning.svg" class="org.entasis.ui.views.ProblemsView"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.entasis.ui.preferences" name="Entasis" class="org.entasis.ui.window.Preferences"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.entasis.ui.inView" name="In the view of a study" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.entasis.ui.file.import" name="Import a part…"/>
    <command id="org.entasis.ui.file.newPlane" name="New 2D study"/>
    <command id="org.entasis.ui.file.newSolid" name="New solid study"/>
    <command id="org.entasis.ui.file.open" name="Open…">
      <commandParameter id="file" name="File" optional="true"/>
    </command>
    <command id="org.entasis.ui.export.step" name="Export as STEP…"/>
    <command id="org.entasis.ui.export.other" name="Export in another format…"/>
    <command id="org.entasis.ui.export.cages" name="Export the cages…"/>
    <command id="org.entasis.ui.export.report" name="Save the report…"/>
    <command id="org.entasis.ui.export.results" name="Save all result files…"/>
    <command id="org.entasis.ui.export.picture" name="Save a picture…"/>
    <command id="org.entasis.ui.file.kernel" name="Choose the CAD kernel…"/>
    <command id="org.entasis.ui.file.plugins" name="Plug-ins…"/>
    <command id="org.entasis.ui.edit.reassign" name="Move to the selected faces"/>
    <command id="org.entasis.ui.select.alike" name="Select all of this size"/>
    <command id="org.entasis.ui.select.all" name="Select all of the cage"/>
    <command id="org.entasis.ui.select.nothing" name="Select nothing"/>
    <command id="org.entasis.ui.select.vertices" name="Select vertices"/>
    <command id="org.entasis.ui.select.edges" name="Select edges"/>
    <command id="org.entasis.ui.select.faces" name="Select faces"/>
    <command id="org.entasis.ui.edit.study" name="Study settings"/>
    <command id="org.entasis.ui.add.block" name="Box or rectangle"/>
    <command id="org.entasis.ui.add.round" name="Sphere or circle"/>
    <command id="org.entasis.ui.add.cylinder" name="Cylinder"/>
    <command id="org.entasis.ui.add.curve" name="Draw a curve"/>
    <command id="org.entasis.ui.add.closeCurve" name="Close the curve"/>
    <command id="org.entasis.ui.add.part" name="Part from a file…"/>
    <command id="org.entasis.ui.support.fixed" name="Fixed"/>
    <command id="org.entasis.ui.support.bolt" name="Bolt"/>
    <command id="org.entasis.ui.support.pin" name="Pin"/>
    <command id="org.entasis.ui.support.sliding" name="Sliding"/>
    <command id="org.entasis.ui.load.force" name="Force"/>
    <command id="org.entasis.ui.load.bearing" name="Bearing load"/>
    <command id="org.entasis.ui.load.pressure" name="Pressure"/>
    <command id="org.entasis.ui.load.moment" name="Moment"/>
    <command id="org.entasis.ui.load.mass" name="Carried mass"/>
    <command id="org.entasis.ui.load.gravity" name="Gravity"/>
    <command id="org.entasis.ui.load.spin" name="Spin"/>
    <command id="org.entasis.ui.load.temperature" name="Temperature"/>
    <command id="org.entasis.ui.add.probe" name="Probe"/>
    <command id="org.entasis.ui.goal.keep" name="Keep"/>
    <command id="org.entasis.ui.goal.symmetry" name="Symmetry"/>
    <command id="org.entasis.ui.goal.sectors" name="Equal sectors"/>
    <command id="org.entasis.ui.limit.stress" name="Stress limit"/>
    <command id="org.entasis.ui.limit.displacement" name="Displacement limit"/>
    <command id="org.entasis.ui.limit.frequency" name="Frequency limit"/>
    <command id="org.entasis.ui.limit.buckling" name="Buckling limit"/>
    <command id="org.entasis.ui.cage.move" name="Move"/>
    <command id="org.entasis.ui.cage.rotate" name="Rotate"/>
    <command id="org.entasis.ui.cage.scale" name="Scale"/>
    <command id="org.entasis.ui.cage.type" name="Type the amounts"/>
    <command id="org.entasis.ui.cage.extrude" name="Extrude"/>
    <command id="org.entasis.ui.cage.inset" name="Inset"/>
    <command id="org.entasis.ui.cage.loop" name="Insert an edge loop"/>
    <command id="org.entasis.ui.cage.bridge" name="Bridge two faces"/>
    <command id="org.entasis.ui.cage.crease" name="Crease"/>
    <command id="org.entasis.ui.cage.corner" name="Corner"/>
    <command id="org.entasis.ui.cage.pin" name="Pin the selected vertices"/>
    <command id="org.entasis.ui.cage.finer" name="Finer level"/>
    <command id="org.entasis.ui.cage.coarser" name="Coarser level"/>
    <command id="org.entasis.ui.cage.mirrorX" name="Mirror edits across x"/>
    <command id="org.entasis.ui.cage.mirrorY" name="Mirror edits across y"/>
    <command id="org.entasis.ui.cage.mirrorZ" name="Mirror edits across z"/>
    <command id="org.entasis.ui.cage.fit" name="Make imported parts editable"/>
    <command id="org.entasis.ui.view.fit" name="Fit"/>
    <command id="org.entasis.ui.view.front" name="Front"/>
    <command id="org.entasis.ui.view.right" name="Right"/>
    <command id="org.entasis.ui.view.top" name="Top"/>
    <command id="org.entasis.ui.view.corner" name="From a corner"/>
    <command id="org.entasis.ui.view.measure" name="Measure"/>
    <command id="org.entasis.ui.view.cage" name="Cage"/>
    <command id="org.entasis.ui.view.grid" name="Grid"/>
    <command id="org.entasis.ui.view.stripes" name="Zebra stripes"/>
    <command id="org.entasis.ui.view.deformed" name="Deformed shape"/>
    <command id="org.entasis.ui.view.sectionX" name="Section across x"/>
    <command id="org.entasis.ui.view.sectionY" name="Section across y"/>
    <command id="org.entasis.ui.view.sectionZ" name="Section across z"/>
    <command id="org.entasis.ui.colours.stress" name="Von Mises stress"/>
    <command id="org.entasis.ui.colours.displacement" name="Displacement"/>
    <command id="org.entasis.ui.colours.shapeGradient" name="Shape gradient"/>
    <command id="org.entasis.ui.colours.topologyDerivative" name="Topology derivative"/>
    <command id="org.entasis.ui.colours.unmakeable" name="Broken manufacturing limits"/>
    <command id="org.entasis.ui.colours.none" name="Plain material"/>
    <command id="org.entasis.ui.view.nextCase" name="Next load case or mode"/>
    <command id="org.entasis.ui.view.yaml" name="Switch between model and YAML"/>
    <command id="org.entasis.ui.step.part" name="Part"/>
    <command id="org.entasis.ui.step.material" name="Material"/>
    <command id="org.entasis.ui.step.supports" name="Supports"/>
    <command id="org.entasis.ui.step.loads" name="Loads"/>
    <command id="org.entasis.ui.step.goal" name="Goal"/>
    <command id="org.entasis.ui.step.run" name="Run"/>
    <command id="org.entasis.ui.step.result" name="Result"/>
    <command id="org.entasis.ui.step.export" name="Export"/>
    <command id="org.entasis.ui.run.solve" name="Analyse"/>
    <command id="org.entasis.ui.run.live" name="Live analysis"/>
    <command id="org.entasis.ui.run.optimise" name="Optimise"/>
    <command id="org.entasis.ui.run.stop" name="Stop"/>
    <command id="org.entasis.ui.result.edit" name="Edit this shape"/>
    <command id="org.entasis.ui.result.compare" name="Compare runs"/>
    <command id="org.entasis.ui.result.delete" name="Delete this run"/>
    <command id="org.entasis.ui.help.manual" name="Manual"/>
    <command id="org.entasis.ui.help.welcome" name="Welcome"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <!-- It has no parent, so that no key of an IDE is bound. -->
    <scheme id="org.entasis.ui.keys" name="Entasis"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.file.import" sequence="M1+I"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.file.newPlane" sequence="M1+N"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.file.newSolid" sequence="M1+M2+N"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.file.open" sequence="M1+O"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.file.save" sequence="M1+S"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.file.saveAs" sequence="M1+M2+S"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.file.close" sequence="M1+W"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.export.step" sequence="M1+M2+E"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.export.picture" sequence="M1+P"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.file.plugins" sequence="M1+M2+P"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.file.exit" sequence="M1+Q"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.edit.undo" sequence="M1+Z"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.edit.redo" sequence="M1+Y"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.edit.redo" sequence="M1+M2+Z"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.eclipse.ui.edit.delete" sequence="DEL" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.select.all" sequence="A" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.select.nothing" sequence="ESC" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.select.vertices" sequence="1" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.select.edges" sequence="2" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.select.faces" sequence="3" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.add.block" sequence="B" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.add.round" sequence="O" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.add.cylinder" sequence="Y" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.add.curve" sequence="D" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.add.closeCurve" sequence="CR" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.support.fixed" sequence="U" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.load.force" sequence="L" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.move" sequence="G" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.rotate" sequence="R" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.scale" sequence="S" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.type" sequence="T" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.extrude" sequence="E" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.inset" sequence="I" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.loop" sequence="K" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.bridge" sequence="J" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.crease" sequence="C" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.corner" sequence="V" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.pin" sequence="P" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.finer" sequence="]" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.coarser" sequence="[" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.cage.mirrorX" sequence="M" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.fit" sequence="F" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.front" sequence="7" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.right" sequence="8" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.top" sequence="9" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.corner" sequence="0" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.measure" sequence="Q" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.cage" sequence="H" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.grid" sequence="N" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.stripes" sequence="Z" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.deformed" sequence="W" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.sectionY" sequence="X" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.colours.stress" sequence="4" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.colours.displacement" sequence="5" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.colours.shapeGradient" sequence="6" contextId="org.entasis.ui.inView"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.nextCase" sequence="M1+M"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.view.yaml" sequence="M1+E"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.part" sequence="M1+1"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.material" sequence="M1+2"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.supports" sequence="M1+3"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.loads" sequence="M1+4"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.goal" sequence="M1+5"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.run" sequence="M1+6"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.result" sequence="M1+7"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.step.export" sequence="M1+8"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.run.solve" sequence="F5"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.run.live" sequence="F6"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.run.optimise" sequence="F7"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.run.stop" sequence="F8"/>
    <key schemeId="org.entasis.ui.keys" commandId="org.entasis.ui.help.manual" sequence="F1"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="org.entasis.ui.menu.file" label="File" mnemonic="F">
        <command commandId="org.entasis.ui.file.import" icon="icons/import.svg"/>
        <command commandId="org.entasis.ui.file.newPlane" icon="icons/new.svg"/>
        <command commandId="org.entasis.ui.file.newSolid" icon="icons/new.svg"/>
        <command commandId="org.entasis.ui.file.open" icon="icons/open.svg"/>
        <menu label="Open recent">
          <dynamic id="org.entasis.ui.recent" class="org.entasis.ui.window.RecentMenu"/>
        </menu>
        <separator name="group1" visible="true"/>
        <command commandId="org.eclipse.ui.file.save" label="Save" icon="icons/save.svg"/>
        <command commandId="org.eclipse.ui.file.saveAs" label="Save as…"/>
        <command commandId="org.eclipse.ui.file.close" label="Close"/>
        <separator name="group2" visible="true"/>
        <command commandId="org.entasis.ui.export.step" icon="icons/export.svg"/>
        <command commandId="org.entasis.ui.export.other"/>
        <command commandId="org.entasis.ui.export.cages"/>
        <command commandId="org.entasis.ui.export.report" icon="icons/report.svg"/>
        <command commandId="org.entasis.ui.export.results"/>
        <command commandId="org.entasis.ui.export.picture" icon="icons/picture.svg"/>
        <separator name="group3" visible="true"/>
        <command commandId="org.entasis.ui.file.kernel"/>
        <command commandId="org.entasis.ui.file.plugins"/>
        <command commandId="org.eclipse.ui.file.exit" label="Quit"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.edit" label="Edit" mnemonic="E">
        <command commandId="org.eclipse.ui.edit.undo" label="Undo" icon="icons/undo.svg"/>
        <command commandId="org.eclipse.ui.edit.redo" label="Redo" icon="icons/redo.svg"/>
        <separator name="group4" visible="true"/>
        <command commandId="org.eclipse.ui.edit.delete" label="Delete" icon="icons/delete.svg"/>
        <command commandId="org.entasis.ui.edit.reassign"/>
        <separator name="group5" visible="true"/>
        <command commandId="org.entasis.ui.select.alike"/>
        <command commandId="org.entasis.ui.select.all"/>
        <command commandId="org.entasis.ui.select.nothing"/>
        <command commandId="org.entasis.ui.select.vertices" icon="icons/vertices.svg" style="toggle"/>
        <command commandId="org.entasis.ui.select.edges" icon="icons/edges.svg" style="toggle"/>
        <command commandId="org.entasis.ui.select.faces" icon="icons/faces.svg" style="toggle"/>
        <separator name="group6" visible="true"/>
        <command commandId="org.entasis.ui.edit.study" icon="icons/settings.svg"/>
        <command commandId="org.eclipse.ui.window.preferences" label="Preferences…"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.add" label="Add" mnemonic="A">
        <command commandId="org.entasis.ui.add.block" icon="icons/block.svg"/>
        <command commandId="org.entasis.ui.add.round" icon="icons/round.svg"/>
        <command commandId="org.entasis.ui.add.cylinder" icon="icons/cylinder.svg"/>
        <command commandId="org.entasis.ui.add.curve" icon="icons/curve.svg"/>
        <command commandId="org.entasis.ui.add.closeCurve"/>
        <command commandId="org.entasis.ui.add.part" icon="icons/import.svg"/>
        <separator name="group7" visible="true"/>
        <menu label="Support">
          <command commandId="org.entasis.ui.support.fixed" icon="icons/fixed.svg"/>
          <command commandId="org.entasis.ui.support.bolt" icon="icons/bolt.svg"/>
          <command commandId="org.entasis.ui.support.pin" icon="icons/pin.svg"/>
          <command commandId="org.entasis.ui.support.sliding" icon="icons/sliding.svg"/>
        </menu>
        <menu label="Load">
          <command commandId="org.entasis.ui.load.force" icon="icons/force.svg"/>
          <command commandId="org.entasis.ui.load.bearing" icon="icons/bearing.svg"/>
          <command commandId="org.entasis.ui.load.pressure" icon="icons/pressure.svg"/>
          <command commandId="org.entasis.ui.load.moment" icon="icons/moment.svg"/>
          <command commandId="org.entasis.ui.load.mass" icon="icons/mass.svg"/>
          <command commandId="org.entasis.ui.load.gravity" icon="icons/gravity.svg"/>
          <command commandId="org.entasis.ui.load.spin" icon="icons/spin.svg"/>
          <command commandId="org.entasis.ui.load.temperature" icon="icons/temperature.svg"/>
        </menu>
        <command commandId="org.entasis.ui.add.probe" icon="icons/probe.svg"/>
        <separator name="group8" visible="true"/>
        <command commandId="org.entasis.ui.goal.keep" icon="icons/keep.svg"/>
        <command commandId="org.entasis.ui.goal.symmetry" icon="icons/symmetry.svg"/>
        <command commandId="org.entasis.ui.goal.sectors" icon="icons/sectors.svg"/>
        <menu label="Limit">
          <command commandId="org.entasis.ui.limit.stress" icon="icons/limit.svg"/>
          <command commandId="org.entasis.ui.limit.displacement" icon="icons/limit.svg"/>
          <command commandId="org.entasis.ui.limit.frequency" icon="icons/limit.svg"/>
          <command commandId="org.entasis.ui.limit.buckling" icon="icons/limit.svg"/>
        </menu>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.model" label="Model" mnemonic="M">
        <command commandId="org.entasis.ui.cage.move" icon="icons/move.svg" style="toggle"/>
        <command commandId="org.entasis.ui.cage.rotate" icon="icons/rotate.svg" style="toggle"/>
        <command commandId="org.entasis.ui.cage.scale" icon="icons/scale.svg" style="toggle"/>
        <command commandId="org.entasis.ui.cage.type"/>
        <separator name="group9" visible="true"/>
        <command commandId="org.entasis.ui.cage.extrude" icon="icons/extrude.svg"/>
        <command commandId="org.entasis.ui.cage.inset" icon="icons/inset.svg"/>
        <command commandId="org.entasis.ui.cage.loop" icon="icons/loop.svg"/>
        <command commandId="org.entasis.ui.cage.bridge"/>
        <command commandId="org.entasis.ui.cage.crease" icon="icons/crease.svg"/>
        <command commandId="org.entasis.ui.cage.corner"/>
        <command commandId="org.entasis.ui.cage.pin"/>
        <separator name="group10" visible="true"/>
        <command commandId="org.entasis.ui.cage.finer"/>
        <command commandId="org.entasis.ui.cage.coarser"/>
        <separator name="group11" visible="true"/>
        <command commandId="org.entasis.ui.cage.mirrorX" style="toggle"/>
        <command commandId="org.entasis.ui.cage.mirrorY" style="toggle"/>
        <command commandId="org.entasis.ui.cage.mirrorZ" style="toggle"/>
        <separator name="group12" visible="true"/>
        <command commandId="org.entasis.ui.cage.fit"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.view" label="View" mnemonic="V">
        <command commandId="org.entasis.ui.view.fit" icon="icons/fit.svg"/>
        <command commandId="org.entasis.ui.view.front"/>
        <command commandId="org.entasis.ui.view.right"/>
        <command commandId="org.entasis.ui.view.top"/>
        <command commandId="org.entasis.ui.view.corner"/>
        <separator name="group13" visible="true"/>
        <command commandId="org.entasis.ui.view.measure" style="toggle"/>
        <command commandId="org.entasis.ui.view.cage" style="toggle"/>
        <command commandId="org.entasis.ui.view.grid" style="toggle"/>
        <command commandId="org.entasis.ui.view.stripes" style="toggle"/>
        <command commandId="org.entasis.ui.view.deformed" style="toggle"/>
        <menu label="Section">
          <command commandId="org.entasis.ui.view.sectionX" style="toggle"/>
          <command commandId="org.entasis.ui.view.sectionY" style="toggle"/>
          <command commandId="org.entasis.ui.view.sectionZ" style="toggle"/>
        </menu>
        <menu label="Colours">
          <command commandId="org.entasis.ui.colours.stress" style="toggle"/>
          <command commandId="org.entasis.ui.colours.displacement" style="toggle"/>
          <command commandId="org.entasis.ui.colours.shapeGradient" style="toggle"/>
          <command commandId="org.entasis.ui.colours.topologyDerivative" style="toggle"/>
          <command commandId="org.entasis.ui.colours.unmakeable" style="toggle"/>
          <command commandId="org.entasis.ui.colours.none" style="toggle"/>
        </menu>
        <command commandId="org.entasis.ui.view.nextCase"/>
        <separator name="group14" visible="true"/>
        <command commandId="org.entasis.ui.view.yaml"/>
        <menu label="Panels">
          <dynamic id="org.entasis.ui.panels" class="org.entasis.ui.window.PanelsMenu"/>
        </menu>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset the layout…"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.run" label="Run" mnemonic="R">
        <command commandId="org.entasis.ui.step.part" style="toggle"/>
        <command commandId="org.entasis.ui.step.material" style="toggle"/>
        <command commandId="org.entasis.ui.step.supports" style="toggle"/>
        <command commandId="org.entasis.ui.step.loads" style="toggle"/>
        <command commandId="org.entasis.ui.step.goal" style="toggle"/>
        <command commandId="org.entasis.ui.step.run" style="toggle"/>
        <command commandId="org.entasis.ui.step.result" style="toggle"/>
        <command commandId="org.entasis.ui.step.export" style="toggle"/>
        <separator name="group15" visible="true"/>
        <command commandId="org.entasis.ui.run.solve" icon="icons/solve.svg"/>
        <command commandId="org.entasis.ui.run.live" style="toggle"/>
        <command commandId="org.entasis.ui.run.optimise" icon="icons/optimise.svg"/>
        <command commandId="org.entasis.ui.run.stop" icon="icons/stop.svg"/>
        <separator name="group16" visible="true"/>
        <command commandId="org.entasis.ui.result.edit" icon="icons/cage.svg"/>
        <command commandId="org.entasis.ui.result.compare" icon="icons/compare.svg"/>
        <command commandId="org.entasis.ui.result.delete" icon="icons/delete.svg"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="org.entasis.ui.menu.help" label="Help" mnemonic="H">
        <command commandId="org.entasis.ui.help.manual" icon="icons/help.svg"/>
        <command commandId="org.entasis.ui.help.welcome"/>
        <command commandId="org.eclipse.ui.help.aboutAction" label="About Entasis"/>
        <separator name="additions" visible="true"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.entasis.ui.toolbar.steps">
        <control id="org.entasis.ui.steps" class="org.entasis.ui.window.StepsBar"/>
      </toolbar>
      <toolbar id="org.entasis.ui.toolbar.files">
        <command commandId="org.entasis.ui.file.open" icon="icons/open.svg"/>
        <command commandId="org.eclipse.ui.file.save" label="Save" icon="icons/save.svg"/>
        <command commandId="org.eclipse.ui.edit.undo" label="Undo" icon="icons/undo.svg"/>
        <command commandId="org.eclipse.ui.edit.redo" label="Redo" icon="icons/redo.svg"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.entasis.ui.toolbar.view">
      <command commandId="org.entasis.ui.view.fit" icon="icons/fit.svg"/>
      <command commandId="org.entasis.ui.view.measure" icon="icons/measure.svg" style="toggle"/>
      <command commandId="org.entasis.ui.view.sectionY" icon="icons/section.svg" style="toggle"/>
      <command commandId="org.entasis.ui.view.stripes" icon="icons/stripes.svg" style="toggle"/>
      <command commandId="org.entasis.ui.view.deformed" icon="icons/deformed.svg" style="toggle"/>
      <command commandId="org.entasis.ui.view.cage" icon="icons/cage.svg" style="toggle"/>
      <command commandId="org.entasis.ui.run.live" icon="icons/live.svg" style="toggle"/>
      <separator name="additions"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.entasis.ui.toolbar.cage">
      <command commandId="org.entasis.ui.select.vertices" icon="icons/vertices.svg" style="toggle"/>
      <command commandId="org.entasis.ui.select.edges" icon="icons/edges.svg" style="toggle"/>
      <command commandId="org.entasis.ui.select.faces" icon="icons/faces.svg" style="toggle"/>
      <separator name="after-select.faces" visible="true"/>
      <command commandId="org.entasis.ui.cage.move" icon="icons/move.svg" style="toggle"/>
      <command commandId="org.entasis.ui.cage.rotate" icon="icons/rotate.svg" style="toggle"/>
      <command commandId="org.entasis.ui.cage.scale" icon="icons/scale.svg" style="toggle"/>
      <command commandId="org.entasis.ui.cage.mirrorX" icon="icons/symmetry.svg" style="toggle"/>
      <separator name="after-cage.mirrorX" visible="true"/>
      <command commandId="org.entasis.ui.cage.extrude" icon="icons/extrude.svg"/>
      <command commandId="org.entasis.ui.cage.inset" icon="icons/inset.svg"/>
      <command commandId="org.entasis.ui.cage.loop" icon="icons/loop.svg"/>
      <command commandId="org.entasis.ui.cage.crease" icon="icons/crease.svg"/>
      <separator name="additions"/>
    </menuContribution>
  </extension>
</plugin>
