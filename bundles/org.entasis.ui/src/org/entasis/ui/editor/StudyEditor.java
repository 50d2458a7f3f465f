package org.entasis.ui.editor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.emf.edit.domain.IEditingDomainProvider;
import org.eclipse.jface.operation.IRunnableWithProgress;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.model.edit.EditableStudy;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.session.Runs;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Viewport;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.SavedRun;
import org.jspecify.annotations.Nullable;

/** One study, as a model page and a YAML page. */
public final class StudyEditor extends MultiPageEditorPart implements IEditingDomainProvider {
  private final SessionSelection selection = new SessionSelection();
  private @Nullable ModelPage modelPage;
  private @Nullable YamlPage yamlPage;
  private boolean wasDirty;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    super.init(site, input);
    site.setSelectionProvider(selection);
  }

  /** The one that is active in a page, or null. */
  public static @Nullable StudyEditor in(@Nullable IWorkbenchPage page) {
    return page != null && page.getActiveEditor() instanceof StudyEditor editor ? editor : null;
  }

  public Session session() {
    return ((StudyInput) getEditorInput()).session();
  }

  @Override
  public EditingDomain getEditingDomain() {
    return session().document().getEditingDomain();
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    return type == EditableStudy.class ? type.cast(session().document()) : super.getAdapter(type);
  }

  public Viewport viewport() {
    return requireNonNull(modelPage).viewport;
  }

  public void focusAmounts() {
    requireNonNull(modelPage).focusAmounts();
  }

  @Override
  protected void createPages() {
    modelPage = new ModelPage(getContainer(), session(), getEditorSite());
    yamlPage = new YamlPage(getContainer(), session());
    setPageText(addPage(modelPage.control), "Model");
    setPageText(addPage(yamlPage.control), "YAML");
    Widgets.onDispose(getContainer(), session().addListener(this::refresh));
    setActivePage(session().revision().faults().isEmpty() ? 0 : 1);
    refresh();
  }

  @Override
  protected void pageChange(int page) {
    super.pageChange(page);
    session().changed();
  }

  private void refresh() {
    setPartName(getEditorInput().getName());
    selection.update(session());
    if (wasDirty != isDirty()) {
      wasDirty = isDirty();
      firePropertyChange(PROP_DIRTY);
    }
  }

  public void show(Place place) {
    setActivePage(1);
    requireNonNull(yamlPage).show(place);
  }

  public void showModel() {
    if (getActivePage() != 0) {
      setActivePage(0);
    }
  }

  public void switchPage() {
    setActivePage(1 - getActivePage());
    requireNonNull(yamlPage).refresh();
    setFocus();
  }

  @Override
  public void setFocus() {
    (getActivePage() == 1 ? requireNonNull(yamlPage).control : viewport().control()).setFocus();
  }

  @Override
  public boolean isDirty() {
    return getEditorInput() != null && session().isDirty();
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    session().commitPendingEdits();
    if (session().isUntitled()) {
      doSaveAs();
    } else {
      saveTo(session().document().file());
    }
    monitor.setCanceled(isDirty());
  }

  @Override
  public void doSaveAs() {
    fileDialogs()
        .askFileToWrite("Save the study", folder(), baseName(), List.of("entasis"))
        .ifPresent(this::saveTo);
  }

  public FileDialogs fileDialogs() {
    return new FileDialogs(getSite().getShell());
  }

  /** The default folder for saving: the study's own, unless it is an example. */
  public Path folder() {
    Path own = session().document().file().toAbsolutePath().resolveSibling("");
    return own.startsWith(session().services().examples()) ? Path.of("").toAbsolutePath() : own;
  }

  /** The study's name, without its extension. */
  public String baseName() {
    return getEditorInput().getName().replaceFirst("\\.[^.]*$", "");
  }

  private void saveTo(Path file) {
    try {
      session().saveAs(file);
      new RecentFiles(session().services().state()).add(file);
      Optional<Runs.Saver> saver = session().runs().saver();
      if (saver.isPresent()) {
        saveRuns(saver.get());
      }
      String runs =
          session().runs().all().isEmpty()
              ? ""
              : ", and its runs in " + SavedRun.folderFor(file).getFileName();
      session().showMessage("Saved " + file.getFileName() + runs + ".");
    } catch (IOException e) {
      fileDialogs().showWriteError(file, e);
    }
  }

  /**
   * Runs are large, so they are copied on another thread. Saving still ends only when they are
   * written.
   */
  private void saveRuns(Runs.Saver saver) throws IOException {
    IRunnableWithProgress saving =
        monitor -> {
          try {
            saver.save();
          } catch (IOException | BadInput e) {
            throw new InvocationTargetException(e);
          }
        };
    try {
      PlatformUI.getWorkbench().getProgressService().busyCursorWhile(saving);
    } catch (InvocationTargetException | InterruptedException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new IOException("its runs cannot be copied", e);
    }
  }

  @Override
  public void dispose() {
    session().close();
    super.dispose();
  }
}
