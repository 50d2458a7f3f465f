package org.entasis.ui.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.document.StudyDocument;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.sweep.Sweep;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.editor.FileDialogs;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.editor.StudyInput;
import org.entasis.ui.pages.GalleryPage;
import org.entasis.ui.pages.WelcomePage;
import org.entasis.ui.session.RecentFiles;
import org.entasis.ui.session.RecoveryCopy;
import org.entasis.ui.session.Services;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.workflow.Exchange;

/** Opens studies, geometry files and help pages in a workbench window. */
public record StudyFiles(Services services, IWorkbenchWindow window) {
  private IWorkbenchPage page() {
    return window.getActivePage();
  }

  public void welcome() {
    show(new WelcomePage.Input(services), WelcomePage.ID);
  }

  private Optional<StudyEditor> editorOf(Path file) {
    return Arrays.stream(page().getEditorReferences())
        .map(reference -> reference.getEditor(false))
        .filter(StudyEditor.class::isInstance)
        .map(StudyEditor.class::cast)
        .filter(editor -> editor.session().document().file().equals(file))
        .findFirst();
  }

  /** A name in a folder that no file and no open study has. */
  Path unusedFile(Path folder, String stem, boolean isNumbered) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> folder.resolve(stem + (n > 1 || isNumbered ? "-" + n : "") + ".entasis"))
        .filter(file -> !Files.exists(file) && editorOf(file).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  void create(int dimension) {
    Path file = unusedFile(Path.of("").toAbsolutePath(), dimension == 2 ? "plate" : "solid", true);
    show(emptyStudy(file, dimension), true);
  }

  private static StudyDocument emptyStudy(Path file, int dimension) {
    return new StudyDocument(file, StudyParts.emptyStudy(dimension, Settings.units()), true);
  }

  private List<String> partTypes() {
    return services.workflow().exchange().readable();
  }

  /** The dialog opens in the folder of the most recent study. */
  private Optional<Path> ask(String title, String kind, List<String> types) {
    List<Path> recent = new RecentFiles(services.state()).list();
    Path folder =
        recent.stream().findFirst().map(Path::getParent).orElse(Path.of("").toAbsolutePath());
    return new FileDialogs(window.getShell()).askFileToOpen(title, kind, types, folder);
  }

  Optional<Path> choosePart() {
    return ask("Import a part", "Parts and drawings", partTypes());
  }

  void choose() {
    List<String> types = Stream.concat(Stream.of("entasis", "csv"), partTypes().stream()).toList();
    ask("Open a study", "Studies, sweeps and parts", types).ifPresent(this::open);
  }

  /**
   * Opens a study, a sweep's table or a geometry file, which gets a new study. An example opens as
   * a copy.
   */
  public void open(Path given) {
    Path file = given.toAbsolutePath().normalize();
    Optional<StudyEditor> known = editorOf(file);
    String type =
        String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    try {
      if (known.isPresent()) {
        page().activate(known.get());
      } else if (file.endsWith(Sweep.TABLE)) {
        show(new GalleryPage.Input(file, Sweep.rowsOf(file)), GalleryPage.ID);
      } else if (type.equals("entasis")) {
        boolean isExample = file.startsWith(services.examples());
        show(new StudyDocument(file, StudyResource.textOf(file), true), isExample);
        if (!isExample) {
          new RecentFiles(services.state()).add(file);
        }
      } else if (partTypes().contains(type)) {
        Exchange exchange = services.workflow().exchange();
        boolean isDrawing =
            exchange.writable(2).contains(type) && !exchange.writable(3).contains(type);
        importPart(file, isDrawing ? 2 : 3);
      } else {
        String advice = "Parts may be: " + String.join(", ", partTypes()) + ".";
        throw new BadInput(
            Place.startOf(file), file.getFileName() + " is neither a study nor a part. " + advice);
      }
    } catch (BadInput e) {
      MessageDialog.openError(window.getShell(), "Not opened", e.faults().get(0).sentence());
    }
  }

  private void importPart(Path part, int dimension) {
    String stem = String.valueOf(part.getFileName()).replaceFirst("\\.[^.]*$", "");
    Path file = unusedFile(part.resolveSibling(""), stem, false);
    Study study = emptyStudy(file, dimension).study();
    StudyParts.addBoundary(study, StudyParts.file(part, file), false);
    show(new StudyDocument(file, StudyResource.of(study).textFor(study), false), true);
  }

  /**
   * Opens the recovery copies that a crash left, each as an undoable edit. No study file is
   * changed.
   */
  public void recover() {
    try {
      for (RecoveryCopy.Orphan leftover : RecoveryCopy.orphans(services.state())) {
        boolean hasFile = !leftover.isUntitled() && Files.isReadable(leftover.file());
        String saved = hasFile ? StudyResource.textOf(leftover.file()) : leftover.text();
        StudyDocument document = new StudyDocument(leftover.file(), saved, hasFile);
        document.replaceText("recover unsaved work", leftover.text());
        Session session = show(document, leftover.isUntitled());
        session.recover(leftover);
        session.showMessage("Unsaved work was recovered. Save to keep it.");
      }
    } catch (IOException | BadInput e) {
      Path folder = services.state().resolve("unsaved");
      String message = "Unsaved work in " + folder + " cannot be recovered: " + e.getMessage();
      MessageDialog.openError(window.getShell(), "Not recovered", message);
    }
  }

  Session show(StudyDocument document, boolean isUntitled) {
    Session session = new Session(services, document, isUntitled);
    show(new StudyInput(session), WorkbenchIds.EDITOR);
    return session;
  }

  void show(IEditorInput input, String editor) {
    try {
      page().openEditor(input, editor);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }
}
