package org.entasis.ui.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.entasis.model.edit.document.StudyDocument;
import org.entasis.model.study.Boundary;
import org.entasis.ui.editor.FileDialogs;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.pages.ComparisonPage;
import org.entasis.ui.pages.ManualPage;
import org.entasis.ui.session.EditActions;
import org.entasis.ui.session.FileJobs;
import org.entasis.ui.session.Run;
import org.entasis.ui.session.Runs;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.ui.viewer.RenderThread;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.interactive.SavedRun;

/** Opening, saving and exporting, and the pages of help. */
final class FileCommands {
  private FileCommands() {}

  static void addTo(Handlers handlers, StudyFiles files) {
    IWorkbenchWindow window = files.window();
    handlers.onWindow("file.import", event -> files.choosePart().ifPresent(files::open));
    handlers.onWindow("file.newPlane", event -> files.create(2));
    handlers.onWindow("file.newSolid", event -> files.create(3));
    handlers.onWindow(
        "file.open",
        event ->
            Optional.ofNullable(event.getParameter("file"))
                .map(Path::of)
                .ifPresentOrElse(files::open, files::choose));
    handlers.onEditor("file.save", editor -> editor.doSave(new NullProgressMonitor()));
    handlers.onEditor("file.saveAs", StudyEditor::doSaveAs);
    handlers.onWindow(
        "file.close",
        event ->
            Optional.ofNullable(window.getActivePage().getActiveEditor())
                .ifPresent(open -> window.getActivePage().closeEditor(open, true)));
    handlers.onWindow("file.exit", event -> window.getWorkbench().close());
    handlers.onWindow(
        "file.plugins",
        event -> {
          new PluginsDialog(window.getShell(), files.services().workflow()).open();
          rebuild(window);
        });
    handlers.onEditor(
        "add.part", editor -> files.choosePart().ifPresent(part -> addPart(part, editor, files)));
    handlers.onWindow(
        "window.preferences",
        event ->
            PreferencesUtil.createPreferenceDialogOn(
                    window.getShell(), "org.entasis.ui.preferences", null, null)
                .open());
    handlers.onWindow("file.kernel", event -> chooseKernel(window));
    addHelp(handlers, files);
    addExports(handlers);
    handlers.onEditor("result.edit", editor -> edit(editor, files));
    handlers.onEditor("result.compare", editor -> compare(editor, files));
  }

  /** An untouched new study gives way to one that is made for the part. */
  private static void addPart(Path part, StudyEditor editor, StudyFiles files) {
    Session session = editor.session();
    if (session.isUntitled() && session.study().getBoundaries().isEmpty() && !editor.isDirty()) {
      files.open(part);
      files.window().getActivePage().closeEditor(editor, false);
    } else {
      new EditActions(session).part(part);
    }
  }

  private static void chooseKernel(IWorkbenchWindow window) {
    Optional<Path> program =
        new FileDialogs(window.getShell()).askProgram("Choose the program gmsh");
    if (program.isPresent()) {
      Settings.setKernel(program.get());
      rebuild(window);
    }
  }

  private static void compare(StudyEditor editor, StudyFiles files) {
    Runs runs = editor.session().runs();
    runs.requireCurrent();
    List<SavedRun> all = runs.all().stream().map(Run::files).toList();
    List<Boolean> areStale = runs.all().stream().map(runs::isStale).toList();
    files.show(new ComparisonPage.Input(editor.baseName(), all, areStale), ComparisonPage.ID);
  }

  private static void addHelp(Handlers handlers, StudyFiles files) {
    handlers.onWindow("help.welcome", event -> files.welcome());
    Path manual = files.services().examples().resolveSibling("docs");
    handlers.onWindow(
        "help.manual", event -> files.show(new ManualPage.Input(manual), ManualPage.ID));
    handlers.onWindow(
        "help.aboutAction",
        event ->
            MessageDialog.openInformation(files.window().getShell(), "About Entasis", about()));
  }

  private static void rebuild(IWorkbenchWindow window) {
    Optional.ofNullable(StudyEditor.in(window.getActivePage()))
        .ifPresent(editor -> editor.session().rebuild());
  }

  private static String about() {
    return "Entasis "
        + Workflow.VERSION
        + "\nShape and topology optimisation that hands back smooth, editable solids.\n\nJava "
        + Runtime.version()
        + " on "
        + System.getProperty("os.name")
        + "\n"
        + (RenderThread.failure().isEmpty()
            ? "OpenGL: " + RenderThread.name()
            : RenderThread.failure())
        + "\n\nIt is built on Eclipse, EMF and JOGL, and runs gmsh as its CAD kernel. Their licences are in the installation's folder 'licences'.";
  }

  private static Optional<Path> ask(StudyEditor editor, String title, List<String> types) {
    Run run = editor.session().fileJobs().run();
    // The suffix avoids the name of the imported part's own file.
    String stem = editor.baseName() + (run != null ? "-run-" + run.files().number() : "-export");
    return editor.fileDialogs().askFileToWrite(title, editor.folder(), stem, types);
  }

  private static void addExports(Handlers handlers) {
    handlers.onEditor("export.step", editor -> export(editor, "STEP", List.of("step")));
    handlers.onEditor("export.other", FileCommands::exportOther);
    handlers.onEditor(
        "export.cages",
        editor -> {
          Session session = Handlers.requireDimension(3, editor.session());
          ask(editor, "Export the cages", List.of("obj"))
              .ifPresent(file -> session.fileJobs().export(file, true));
        });
    handlers.onEditor(
        "export.report",
        editor ->
            ask(editor, "Save the report", List.of("html")).ifPresent(jobs(editor)::writeReport));
    handlers.onEditor(
        "export.results",
        editor -> {
          Optional<Path> folder = editor.fileDialogs().askResultFolder(editor.folder());
          folder.ifPresent(jobs(editor)::writeResults);
        });
    handlers.onEditor(
        "export.picture",
        editor ->
            ask(editor, "Save a picture", List.of("png"))
                .ifPresent(file -> jobs(editor).write(file, editor.viewport().screenshot())));
  }

  private static FileJobs jobs(StudyEditor editor) {
    return editor.session().fileJobs();
  }

  private static void export(StudyEditor editor, String format, List<String> types) {
    ask(editor, "Export as " + format, types).ifPresent(file -> jobs(editor).export(file, false));
  }

  private static void exportOther(StudyEditor editor) {
    Session session = editor.session();
    String usual = session.dimension() == 2 ? "dxf" : "stl";
    List<String> types = new ArrayList<>(session.workflow().exchange().writable(session.study()));
    types.sort(Comparator.comparing(type -> !type.equals(usual)));
    export(editor, String.join(", ", types), types);
  }

  /** Opens the result as a new study, so that the original can still be run again. */
  private static void edit(StudyEditor editor, StudyFiles files) {
    SavedRun run = editor.session().runs().requireCurrent().files();
    Path file =
        files.unusedFile(editor.folder(), editor.baseName() + "-run-" + run.number(), false);
    jobs(editor)
        .readContinuedStudy(
            run,
            file,
            text -> startEditing(files.show(new StudyDocument(file, text, false), true)));
  }

  private static void startEditing(Session session) {
    session.study().getBoundaries().stream()
        .filter(Boundary::isFree)
        .findFirst()
        .ifPresent(session::select);
    session.analysis().setLive(true);
    session.showMessage(
        "This is the result, as a study of its own. Drag the cage's points, and the stress follows.");
  }
}
