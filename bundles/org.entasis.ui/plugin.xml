<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.entasis.ui.window.WorkbenchApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.entasis.ui.application" name="Entasis">
      <property name="appName" value="Entasis"/>
      <property name="applicationCSS" value="platform:/plugin/org.entasis.ui/style.css"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.entasis.ui.perspective" name="Entasis" class="org.entasis.ui.window.Layout"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.entasis.ui.study" name="Study" class="org.entasis.ui.editor.StudyEditor"/>
    <editor id="org.entasis.ui.welcome" name="Welcome" class="org.entasis.ui.window.WelcomePage"/>
    <editor id="org.entasis.ui.gallery" name="Sweep" class="org.entasis.ui.window.GalleryPage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.entasis.ui.outline" name="Outline" class="org.entasis.ui.views.OutlineView"/>
    <view id="org.entasis.ui.properties" name="Properties" class="org.entasis.ui.views.PropertiesView"/>
    <view id="org.entasis.ui.guide" name="Guide" class="org.entasis.ui.views.GuideView"/>
    <view id="org.entasis.ui.problems" name="Problems" class="org.entasis.ui.views.ProblemsView"/>
    <view id="org.entasis.ui.convergence" name="Convergence" class="org.entasis.ui.views.ConvergenceView"/>
  </extension>
</plugin>
