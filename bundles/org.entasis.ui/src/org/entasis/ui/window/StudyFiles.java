package org.entasis.ui.window;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.model.edit.StudyDocument;
import org.entasis.model.edit.StudyEdits;
import org.entasis.model.yaml.StudyResource;
import org.entasis.sweep.Sweep;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.editor.StudyInput;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.session.Services;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.UnsavedWork;
import org.entasis.ui.views.GuideView;
import org.jspecify.annotations.Nullable;

/** Opens studies in editors. */
record StudyFiles(Services services) {

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  private static Shell shell() {
    return page().getWorkbenchWindow().getShell();
  }

  void welcome() {
    show(null, false);
  }

  void create(int dimension) {
    show(
        new StudyDocument(
            Path.of("untitled.entasis").toAbsolutePath(), StudyEdits.emptyStudy(dimension)),
        true);
  }

  void choose() {
    FileDialog dialog = new FileDialog(shell(), SWT.OPEN);
    dialog.setText("Open a study, or a sweep's " + Sweep.TABLE);
    dialog.setFilterExtensions(new String[] {"*.entasis;" + Sweep.TABLE, "*"});
    Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(this::open);
  }

  void open(Path given) {
    Path file = given.toAbsolutePath().normalize();
    for (IEditorReference reference : page().getEditorReferences()) {
      if (reference.getEditor(false) instanceof StudyEditor editor
          && editor.session().document.file().equals(file)) {
        page().activate(editor);
        return;
      }
    }
    try {
      if (file.endsWith(Sweep.TABLE)) {
        show(new GalleryPage.Input(this, file, Sweep.rowsOf(file)), GalleryPage.ID);
        return;
      }
      if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".entasis")) {
        throw new BadInput(
            Place.startOf(file),
            file.getFileName()
                + " is not a study. To use a part, start a solid study and choose Add, Part from a file.");
      }
      show(new StudyDocument(file, StudyResource.textOf(file)), false);
      new RecentFiles(services.state()).add(file);
    } catch (BadInput e) {
      MessageDialog.openError(shell(), "Not opened", Session.sentence(e.faults().get(0)));
    }
  }

  /** Opens what a crash left unsaved, as an edit that can be undone. The files stay as they are. */
  void recover() {
    try {
      for (UnsavedWork.Leftover leftover : UnsavedWork.leftovers(services.state())) {
        StudyDocument document =
            new StudyDocument(
                leftover.file(),
                !leftover.isUntitled() && Files.isReadable(leftover.file())
                    ? StudyResource.textOf(leftover.file())
                    : "");
        document.replace("recover unsaved work", leftover.text());
        if (show(document, leftover.isUntitled()) instanceof StudyEditor editor) {
          editor.session().say("Unsaved work was recovered. Save to keep it, or undo to drop it.");
          Files.delete(leftover.copy());
        }
      }
    } catch (IOException | BadInput e) {
      MessageDialog.openError(
          shell(),
          "Not recovered",
          "Unsaved work in "
              + services.state().resolve("unsaved")
              + " cannot be recovered: "
              + e.getMessage());
    }
  }

  private IEditorPart show(@Nullable StudyDocument document, boolean isUntitled) {
    return show(
        new StudyInput(services, document, isUntitled),
        document == null ? WelcomePage.ID : StudyEditor.ID);
  }

  private static IEditorPart show(IEditorInput input, String editor) {
    try {
      return page().openEditor(input, editor);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  static void showGuide() {
    try {
      page().showView(GuideView.ID);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }
}
