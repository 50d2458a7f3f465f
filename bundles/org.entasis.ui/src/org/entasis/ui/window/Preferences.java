package org.entasis.ui.window;

import java.util.Arrays;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.RadioGroupFieldEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.entasis.model.study.LengthUnit;
import org.entasis.ui.session.Settings;

/** The page of preferences. */
public final class Preferences extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public Preferences() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    IPreferenceStore store = new ScopedPreferenceStore(InstanceScope.INSTANCE, Settings.NODE);
    store.setDefault(Settings.MOUSE, Settings.Mouse.ENTASIS.name());
    store.setDefault(Settings.UNITS, LengthUnit.MM.getLiteral());
    setPreferenceStore(store);
  }

  @Override
  protected void createFieldEditors() {
    Composite parent = getFieldEditorParent();
    String[][] mice =
        Arrays.stream(Settings.Mouse.values())
            .map(each -> new String[] {each.label(), each.name()})
            .toArray(String[][]::new);
    addField(new RadioGroupFieldEditor(Settings.MOUSE, "Mouse", 1, mice, parent, true));
    String wheel = "Zoom in by turning the wheel towards me";
    addField(new BooleanFieldEditor(Settings.REVERSED_WHEEL, wheel, parent));
    String[][] units =
        LengthUnit.VALUES.stream()
            .map(each -> new String[] {each.getLiteral(), each.getLiteral()})
            .toArray(String[][]::new);
    addField(new ComboFieldEditor(Settings.UNITS, "Units of new studies", units, parent));
  }
}
