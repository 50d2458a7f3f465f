<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.entasis.workbench" label="Entasis workbench" version="0.1.0.qualifier" provider-name="Entasis">
  <plugin id="org.entasis.jogl" version="0.0.0"/>
  <plugin id="org.entasis.model.edit" version="0.0.0"/>
  <plugin id="org.entasis.ui" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
</feature>
