package org.entasis.ui.window;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.action.ContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.keys.IBindingService;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.editor.Tool;
import org.entasis.ui.editor.Tools;
import org.entasis.ui.session.RecentFiles;
import org.jspecify.annotations.Nullable;

/** The menu bar and the keys. Both come from one list, and no command of the IDE is bound. */
final class Menus {
  private static final Map<Integer, String> KEY_NAMES =
      Map.of(
          (int) SWT.DEL,
          "Delete",
          (int) SWT.ESC,
          "Esc",
          (int) SWT.CR,
          "Enter",
          SWT.F5,
          "F5",
          SWT.F6,
          "F6",
          SWT.F7,
          "F7",
          SWT.F8,
          "F8");

  private final StudyFiles files;

  /** A line of a menu, as it is now. */
  private record Item(
      String menu,
      String label,
      String key,
      boolean isEnabled,
      @Nullable Boolean isOn,
      Runnable action) {}

  Menus(StudyFiles files) {
    this.files = files;
  }

  private static @Nullable StudyEditor editor() {
    boolean isOpen =
        PlatformUI.getWorkbench().getWorkbenchWindows().length > 0 && StudyFiles.page() != null;
    return isOpen && StudyFiles.page().getActiveEditor() instanceof StudyEditor editor
        ? editor
        : null;
  }

  private List<Item> items() {
    StudyEditor editor = editor();
    boolean has = editor != null;
    List<Item> items =
        new ArrayList<>(
            List.of(
                new Item("File", "New 2D study", "Ctrl+N", true, null, () -> files.create(2)),
                new Item(
                    "File", "New solid study", "Ctrl+Shift+N", true, null, () -> files.create(3)),
                new Item("File", "Open…", "Ctrl+O", true, null, files::choose),
                new Item(
                    "-File",
                    "Save",
                    "Ctrl+S",
                    has,
                    null,
                    () -> requireNonNull(editor).doSave(new NullProgressMonitor())),
                new Item(
                    "File",
                    "Save as…",
                    "Ctrl+Shift+S",
                    has,
                    null,
                    () -> requireNonNull(editor).doSaveAs()),
                new Item(
                    "File",
                    "Close",
                    "Ctrl+W",
                    true,
                    null,
                    () ->
                        Optional.ofNullable(StudyFiles.page().getActiveEditor())
                            .ifPresent(open -> StudyFiles.page().closeEditor(open, true))),
                new Item(
                    "-File",
                    "Plug-ins…",
                    "Ctrl+Shift+P",
                    true,
                    null,
                    () -> {
                      new PluginsDialog(
                              StudyFiles.page().getWorkbenchWindow().getShell(),
                              files.services().workflow())
                          .open();
                      Optional.ofNullable(editor)
                          .ifPresent(open -> open.session().documentChanged());
                    }),
                new Item("File", "Welcome", "", true, null, files::welcome)));
    new RecentFiles(files.services().state())
        .list()
        .forEach(
            file ->
                items.add(
                    new Item(
                        "File",
                        file.toString().replace("&", "&&"),
                        "",
                        true,
                        null,
                        () -> files.open(file))));

    for (Tool tool : Tools.ALL) {
      if (editor == null || tool.isOffered().test(editor.session())) {
        items.add(
            new Item(
                tool.menu(),
                tool.label(),
                tool.key(),
                has,
                tool.isOn() == null ? null : editor != null && tool.isOn().test(editor.session()),
                () -> tool.run(requireNonNull(editor))));
      }
    }
    items.addAll(closing());
    return items;
  }

  private static List<Item> closing() {
    return List.of(
        new Item("-File", "Quit", "Ctrl+Q", true, null, PlatformUI.getWorkbench()::close),
        new Item("-Run", "Guide me step by step", "Ctrl+G", true, null, StudyFiles::showGuide),
        new Item(
            "-View",
            "Reset the window's layout",
            "",
            true,
            null,
            () -> StudyFiles.page().resetPerspective()));
  }

  private static void run(Item item) {
    Optional.ofNullable(editor()).ifPresent(StudyEditor::settle);
    item.action.run();
  }

  void fill(IMenuManager bar) {
    for (String name : List.of("File", "Edit", "Add", "Model", "Material", "View", "Run")) {
      MenuManager menu =
          new MenuManager(
              name.equals("Material") ? "Ma&terial" : "&" + name, "org.entasis.ui." + name);
      menu.add(
          new CompoundContributionItem() {
            @Override
            protected IContributionItem[] getContributionItems() {
              return items().stream()
                  .filter(item -> item.menu.endsWith(name))
                  .flatMap(
                      item ->
                          item.menu.startsWith("-")
                              ? Stream.of(new Separator(), line(item))
                              : Stream.of(line(item)))
                  .toArray(IContributionItem[]::new);
            }
          });
      bar.add(menu);
    }
  }

  private static IContributionItem line(Item item) {
    return new ContributionItem() {
      private @Nullable MenuItem widget;

      @Override
      public void fill(Menu menu, int index) {
        widget =
            new MenuItem(
                menu,
                item.isOn != null ? SWT.CHECK : SWT.PUSH,
                index < 0 ? menu.getItemCount() : index);
        widget.setText(item.label + (item.key.isEmpty() ? "" : "\t" + item.key));
        widget.setEnabled(item.isEnabled);
        widget.setSelection(Boolean.TRUE.equals(item.isOn));
        widget.addListener(SWT.Selection, event -> run(item));
      }

      @Override
      public void dispose() {
        Optional.ofNullable(widget).ifPresent(MenuItem::dispose);
      }
    };
  }

  void takeKeys(IWorkbenchWindow window) {
    window.getService(IBindingService.class).setKeyFilterEnabled(false);
    window
        .getShell()
        .getDisplay()
        .addFilter(
            SWT.KeyDown,
            event -> {
              if (!(event.widget instanceof Control control)
                  || control.getShell() != window.getShell()
                  || (event.stateMask & SWT.ALT) != 0) {
                return;
              }
              boolean isCommand = (event.stateMask & SWT.MOD1) != 0;
              String name =
                  KEY_NAMES.getOrDefault(
                      event.keyCode,
                      String.valueOf(
                          Character.toUpperCase(
                              isCommand && event.keyCode < 128
                                  ? (char) event.keyCode
                                  : event.character)));
              String key =
                  (isCommand ? "Ctrl+" + ((event.stateMask & SWT.SHIFT) != 0 ? "Shift+" : "") : "")
                      + name;
              StudyEditor editor = editor();
              if (isCommand
                  || name.matches("F\\d")
                  || editor != null && control == editor.viewport().control()) {
                items().stream()
                    .filter(
                        item ->
                            item.isEnabled
                                && item.key.equals(key.equals("Ctrl+Shift+Z") ? "Ctrl+Y" : key))
                    .findFirst()
                    .ifPresent(
                        item -> {
                          event.doit = false;
                          event.type = SWT.None;
                          run(item);
                        });
              }
            });
  }
}
