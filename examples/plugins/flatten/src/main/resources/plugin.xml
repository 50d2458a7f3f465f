<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.example.flatten.selection" name="Selection" class="org.example.flatten.SelectionView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.example.flatten.flatten" name="Flatten" defaultHandler="org.example.flatten.FlattenHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.entasis.ui.keys" commandId="org.example.flatten.flatten" sequence="M1+L"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.entasis.ui.menu.model?after=additions">
      <command commandId="org.example.flatten.flatten"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.entasis.ui.popup?after=additions">
      <command commandId="org.example.flatten.flatten"/>
    </menuContribution>
  </extension>
</plugin>
