package org.entasis.ui.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.entasis.io.UserFiles;
import org.entasis.workflow.writing.ResultFiles;

/**
 * The dialogs that ask for files. Replacing a file needs confirmation, also when the extension was
 * added automatically.
 */
public record FileDialogs(Shell shell) {
  private FileDialog dialog(int style, String title, Path folder) {
    FileDialog dialog = new FileDialog(shell, style);
    dialog.setText(title);
    dialog.setFilterPath(folder.toString());
    return dialog;
  }

  /** GTK's filters are case-sensitive, and some programs write .STEP. */
  private static String pattern(List<String> extensions) {
    return extensions.stream()
        .flatMap(type -> Stream.of(type, type.toUpperCase(Locale.ROOT)))
        .map(type -> "*." + type)
        .collect(Collectors.joining(";"));
  }

  public Optional<Path> askFileToOpen(
      String title, String kind, List<String> extensions, Path folder) {
    FileDialog dialog = dialog(SWT.OPEN, title, folder);
    dialog.setFilterNames(new String[] {kind, "All files"});
    dialog.setFilterExtensions(new String[] {pattern(extensions), "*"});
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  public Optional<Path> askProgram(String title) {
    FileDialog dialog = dialog(SWT.OPEN, title, Path.of(System.getProperty("user.home")));
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /** A name that ends in none of the extensions gets the one that is chosen in the dialog. */
  public Optional<Path> askFileToWrite(
      String title, Path folder, String stem, List<String> extensions) {
    FileDialog dialog = dialog(SWT.SAVE, title, folder);
    dialog.setOverwrite(false);
    dialog.setFilterExtensions(extensions.stream().map(type -> "*." + type).toArray(String[]::new));
    String offered = stem + "." + extensions.get(0);
    dialog.setFileName(offered);
    String name = dialog.open();
    if (name == null) {
      return Optional.empty();
    }
    String chosen = "." + extensions.get(Math.max(0, dialog.getFilterIndex()));
    String lowerCase = name.toLowerCase(Locale.ROOT).replaceFirst("\\.stp$", ".step");
    boolean hasExtension = extensions.stream().anyMatch(type -> lowerCase.endsWith("." + type));
    Path file =
        Path.of(name).endsWith(offered)
            ? Path.of(name).resolveSibling(stem + chosen)
            : Path.of(hasExtension ? name : name + chosen);
    String finding = file.getFileName() + " is there already, in " + file.getParent() + ".";
    return !Files.exists(file) || confirmReplace(finding) ? Optional.of(file) : Optional.empty();
  }

  /** A folder for a run's files. */
  public Optional<Path> askResultFolder(Path folder) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText("Choose a folder for the results");
    dialog.setFilterPath(folder.toString());
    return Optional.ofNullable(dialog.open()).map(Path::of).filter(this::mayFill);
  }

  private boolean mayFill(Path folder) {
    List<String> taken = UserFiles.namesIn(folder).stream().filter(ResultFiles::isOurs).toList();
    return taken.isEmpty()
        || confirmReplace(folder + " holds " + String.join(", ", taken) + " already.");
  }

  private boolean confirmReplace(String finding) {
    return new MessageDialog(
                shell, "Replace?", null, finding, MessageDialog.WARNING, 1, "&Replace", "Cancel")
            .open()
        == 0;
  }

  public void showWriteError(Path file, IOException e) {
    MessageDialog.openError(
        shell,
        "Not written",
        "Cannot write " + file + ": " + UserFiles.reason(e) + ". Choose another place.");
  }
}
