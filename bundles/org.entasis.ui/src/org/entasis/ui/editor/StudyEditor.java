package org.entasis.ui.editor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.model.edit.StudyEdits;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.StudyFactory;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.UnsavedWork;
import org.entasis.ui.viewport.Viewport;
import org.jspecify.annotations.Nullable;

/** One study, as a model page and a YAML page. */
public final class StudyEditor extends MultiPageEditorPart {
  public static final String ID = "org.entasis.ui.study";

  private @Nullable Session session;
  private @Nullable ModelPage modelPage;
  private @Nullable YamlPage yamlPage;
  private @Nullable UnsavedWork unsaved;
  private boolean isUntitled;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    super.init(site, input);
    StudyInput study = (StudyInput) input;
    isUntitled = study.isUntitled();
    session =
        new Session(
            study.services(), requireNonNull(study.document()), site.getShell().getDisplay());
    unsaved = new UnsavedWork(study.services().state());
  }

  public Session session() {
    return requireNonNull(session);
  }

  ModelPage modelPage() {
    return requireNonNull(modelPage);
  }

  public Viewport viewport() {
    return modelPage().viewport;
  }

  @Override
  protected void createPages() {
    modelPage = new ModelPage(getContainer(), this);
    yamlPage = new YamlPage(getContainer(), session());
    setPageText(addPage(modelPage.control), "Model");
    setPageText(addPage(yamlPage.control), "YAML");
    Image icon = Icons.of(getContainer().getDisplay(), Icons.PRODUCT, 16);
    setTitleImage(icon);
    getContainer().addDisposeListener(event -> event.display.asyncExec(icon::dispose));
    session().listen(getContainer(), this::refresh);
    setActivePage(session().document.faults().isEmpty() ? 0 : 1);
    refresh();
  }

  private void refresh() {
    setPartName(String.valueOf(session().document.file().getFileName()));
    firePropertyChange(PROP_DIRTY);
    try {
      requireNonNull(unsaved).keep(session().document, isUntitled);
    } catch (IOException e) {
      session()
          .say(
              "Unsaved work cannot be kept for recovery: " + UserFiles.reason(e) + ". Save often.");
    }
  }

  /** Hands over what has been typed, so that a command acts on it. */
  public void settle() {
    requireNonNull(yamlPage).deliver();
  }

  public void show(Place place) {
    setActivePage(1);
    requireNonNull(yamlPage).show(place);
  }

  void switchPage() {
    setActivePage(1 - getActivePage());
    setFocus();
  }

  @Override
  public void setFocus() {
    (getActivePage() == 1 ? requireNonNull(yamlPage).control : viewport().control()).setFocus();
  }

  @Override
  public boolean isDirty() {
    return session != null && session.document.isDirty();
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    if (isUntitled) {
      doSaveAs();
    } else {
      saveTo(session().document.file());
    }
    monitor.setCanceled(isDirty());
  }

  @Override
  public void doSaveAs() {
    ask(SWT.SAVE, "Save the study", "entasis").ifPresent(this::saveTo);
  }

  private void saveTo(Path file) {
    settle();
    try {
      boolean moves = !file.equals(session().document.file());
      session().document.saveAs(file);
      isUntitled = false;
      new RecentFiles(session().services.state()).add(file);
      if (moves) {
        session().documentChanged();
      }
      session().say("Saved " + file.getFileName() + ".");
    } catch (IOException e) {
      complain(file, e);
    }
  }

  private void complain(Path file, IOException e) {
    MessageDialog.openError(
        getSite().getShell(),
        "Not written",
        "Cannot write " + file + ": " + UserFiles.reason(e) + ". Choose another place.");
  }

  private Optional<Path> ask(int style, String title, String... extensions) {
    FileDialog dialog = new FileDialog(getSite().getShell(), style);
    Path own = session().document.file().toAbsolutePath();
    dialog.setText(title);
    dialog.setOverwrite(true);
    dialog.setFilterPath(String.valueOf(own.getParent()));
    dialog.setFilterExtensions(
        new String[] {
          Arrays.stream(extensions)
              .map(extension -> "*." + extension)
              .collect(Collectors.joining(";"))
        });
    if (style == SWT.SAVE) {
      dialog.setFileName(
          String.valueOf(own.getFileName()).replaceFirst("(\\.[^.]*)?$", "." + extensions[0]));
    }
    return Optional.ofNullable(dialog.open())
        .map(
            name ->
                Path.of(
                    style == SWT.SAVE
                            && Arrays.stream(extensions)
                                .noneMatch(
                                    type -> name.toLowerCase(Locale.ROOT).endsWith("." + type))
                        ? name + "." + extensions[0]
                        : name));
  }

  void addPart() {
    ask(
            SWT.OPEN,
            "Add a part",
            session().services.workflow().exchange().readable().stream()
                .flatMap(type -> Stream.of(type, type.toUpperCase(Locale.ROOT)))
                .toArray(String[]::new))
        .ifPresent(
            file -> {
              FileSource source = StudyFactory.eINSTANCE.createFileSource();
              source.setPath(
                  session()
                      .document
                      .file()
                      .toAbsolutePath()
                      .resolveSibling("")
                      .relativize(file)
                      .toString());
              session().edit("add part", study -> StudyEdits.addBoundary(study, source, false));
              viewport().fit();
            });
  }

  void export(boolean asCages) {
    List<String> types =
        asCages
            ? List.of("obj")
            : session().services.workflow().exchange().writable(session().dimension());
    ask(
            SWT.SAVE,
            "Export as " + String.join(", ", types),
            types.stream()
                .sorted(Comparator.comparing(type -> !type.equals("step")))
                .toArray(String[]::new))
        .ifPresent(file -> session().transfers.export(file, asCages));
  }

  void savePicture() {
    ask(SWT.SAVE, "Save a picture", "png")
        .ifPresent(
            file -> {
              try {
                viewport().savePicture(file);
                session().say("Saved " + file.getFileName() + ".");
              } catch (IOException e) {
                complain(file, e);
              }
            });
  }

  void writeResults() {
    DirectoryDialog dialog = new DirectoryDialog(getSite().getShell());
    dialog.setText("Choose a folder for the report and the results");
    Optional.ofNullable(dialog.open())
        .ifPresent(folder -> session().transfers.writeResults(Path.of(folder)));
  }

  @Override
  public void dispose() {
    Optional.ofNullable(session).ifPresent(Session::close);
    Optional.ofNullable(unsaved).ifPresent(UnsavedWork::discard);
    super.dispose();
  }
}
