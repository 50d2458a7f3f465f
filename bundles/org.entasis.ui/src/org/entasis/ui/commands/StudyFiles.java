package org.entasis.ui.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

  private Stream<StudyEditor> editors() {
    return Arrays.stream(page().getEditorReferences())
        .map(reference -> reference.getEditor(false))
        .filter(StudyEditor.class::isInstance)
        .map(StudyEditor.class::cast);
  }

  /** A name in a folder that no file and no open study has. */
  Path unusedFile(Path folder, String stem, boolean isNumbered) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> folder.resolve(stem + (n > 1 || isNumbered ? "-" + n : "") + ".entasis"))
        .filter(
            file ->
                !Files.exists(file)
                    && editors()
                        .noneMatch(editor -> editor.session().document().file().equals(file)))
        .findFirst()
        .orElseThrow();
  }

  void create(int dimension) {
    show(
        new StudyDocument(
            unusedFile(Path.of("").toAbsolutePath(), dimension == 2 ? "plate" : "solid", true),
            StudyParts.emptyStudy(dimension, Settings.units()),
            true),
        true);
  }

  private Path lastFolder() {
    return new RecentFiles(services.state())
        .list().stream().findFirst().map(Path::getParent).orElse(Path.of("").toAbsolutePath());
  }

  Optional<Path> choosePart() {
    return new FileDialogs(window.getShell())
        .askFileToOpen(
            "Import a part",
            "Parts and drawings",
            services.workflow().exchange().readable(),
            lastFolder());
  }

  void choose() {
    new FileDialogs(window.getShell())
        .askFileToOpen(
            "Open a study",
            "Studies, sweeps and parts",
            Stream.concat(
                    Stream.of("entasis", "csv"), services.workflow().exchange().readable().stream())
                .toList(),
            lastFolder())
        .ifPresent(this::open);
  }

  /**
   * Opens a study, a sweep's table or a geometry file, which gets a new study. An example opens as
   * a copy.
   */
  public void open(Path given) {
    Path file = given.toAbsolutePath().normalize();
    Optional<StudyEditor> known =
        editors().filter(editor -> editor.session().document().file().equals(file)).findFirst();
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
      } else if (services.workflow().exchange().readable().contains(type)) {
        Exchange exchange = services.workflow().exchange();
        importPart(
            file,
            exchange.writable(2).contains(type) && !exchange.writable(3).contains(type) ? 2 : 3);
      } else {
        throw new BadInput(
            Place.startOf(file),
            file.getFileName()
                + " is neither a study nor a part. Parts may be: "
                + String.join(", ", services.workflow().exchange().readable())
                + ".");
      }
    } catch (BadInput e) {
      MessageDialog.openError(window.getShell(), "Not opened", e.faults().get(0).sentence());
    }
  }

  private void importPart(Path part, int dimension) {
    Path file =
        unusedFile(
            part.resolveSibling(""),
            String.valueOf(part.getFileName()).replaceFirst("\\.[^.]*$", ""),
            false);
    Study study =
        new StudyDocument(file, StudyParts.emptyStudy(dimension, Settings.units()), true).study();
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
        StudyDocument document =
            new StudyDocument(
                leftover.file(),
                hasFile ? StudyResource.textOf(leftover.file()) : leftover.text(),
                hasFile);
        document.replaceText("recover unsaved work", leftover.text());
        Session session = show(document, leftover.isUntitled());
        session.recover(leftover);
        session.showMessage("Unsaved work was recovered. Save to keep it.");
      }
    } catch (IOException | BadInput e) {
      MessageDialog.openError(
          window.getShell(),
          "Not recovered",
          "Unsaved work in "
              + services.state().resolve("unsaved")
              + " cannot be recovered: "
              + e.getMessage());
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
