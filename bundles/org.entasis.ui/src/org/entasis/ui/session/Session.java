package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Units;
import org.entasis.model.check.PickPoints;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.edit.document.StudyDocument;
import org.entasis.model.edit.form.Forms;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.UnitConverter;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.PickPointTransfer;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.SavedRun;
import org.jspecify.annotations.Nullable;

/**
 * The state and background work of one open study, shared by its editor and views. It is used on
 * the UI thread.
 */
public final class Session {
  private final Services services;
  private final StudyDocument document;
  private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
  private final List<Runnable> listeners = new ArrayList<>();
  private final List<BooleanSupplier> pendingEditors = new ArrayList<>();

  private final Selection selection = new Selection();
  private final DisplayOptions displayOptions = new DisplayOptions();

  private final JobQueue recoveryJobs = new JobQueue(this);
  private final RecoveryCopy unsaved;
  private final PreviewUpdater previews;
  private final CageEditing cage;
  private final AnalysisController analysis;
  private final Runs runs;
  private final FileJobs fileJobs;

  private FlowStep step = FlowStep.PART;
  private String message = "";
  private boolean isUntitled;
  private boolean isNotificationQueued;
  private boolean isClosed;

  /**
   * @param isUntitled whether the study has yet to be given a file
   */
  public Session(Services services, StudyDocument document, boolean isUntitled) {
    this.services = services;
    this.document = document;
    this.isUntitled = isUntitled;
    unsaved = new RecoveryCopy(services.state());
    previews = new PreviewUpdater(this);
    cage = new CageEditing(this);
    analysis = new AnalysisController(this);
    runs = new Runs(this, unsaved.runs());
    fileJobs = new FileJobs(this);
    document.add((study, before) -> cage.adoptDraft());
    document.add(
        (study, before) ->
            PickPointTransfer.transferAfterEdit(study, before, services.workflow().extensions()));
    document.add((study, before) -> PickPoints.removeUnusedSignatures(study));
    document.commands().addCommandStackListener(event -> documentChanged());
    documentChanged();
    if (!isUntitled) {
      runs.load(SavedRun.folderFor(document.file()), true);
    }
  }

  public Services services() {
    return services;
  }

  public StudyDocument document() {
    return document;
  }

  public Study study() {
    return document.study();
  }

  public Selection selection() {
    return selection;
  }

  public DisplayOptions displayOptions() {
    return displayOptions;
  }

  public CageEditing cage() {
    return cage;
  }

  public AnalysisController analysis() {
    return analysis;
  }

  public Runs runs() {
    return runs;
  }

  public FileJobs fileJobs() {
    return fileJobs;
  }

  public Workflow workflow() {
    return services.workflow();
  }

  public Revision revision() {
    return document.revision();
  }

  /** Makes one undoable command of a change to the study. */
  public void edit(String label, Runnable change) {
    document.edit(label, change);
  }

  public int dimension() {
    return StudyChecker.dimension(study());
  }

  public Units units() {
    return UnitConverter.unitsOf(study());
  }

  /** Forms for the study as it is now. */
  public Forms forms() {
    return new Forms(
        study(),
        services,
        preview() != null && body().hasUnitlessFile(),
        region -> preview() == null ? Optional.empty() : body().centreOf(region));
  }

  /** Zooms the viewport to a point. One of the wrong dimension clears the focus. */
  public void flyTo(double[] point) {
    displayOptions.focus = point.length == dimension() ? point.clone() : null;
    changed();
  }

  /** Adopts a crashed session's runs. Its recovery copy is deleted only after ours is written. */
  public void recover(RecoveryCopy.Orphan leftover) throws IOException {
    unsaved.write(document.file(), isUntitled, document.revision().text());
    runs.load(leftover.runs(), false);
    Files.delete(leftover.copy());
  }

  private void documentChanged() {
    if (selection.object() != null && !EcoreUtil.isAncestor(study(), selection.object())) {
      selection.setObject(null);
    }
    writeRecoveryCopy();
    if (!previews.isReady()) {
      cage.refresh();
      rebuild();
    }
    changed();
  }

  /** Reads the part's files again if they have changed, and checks the study. */
  public void rebuild() {
    previews.rebuild();
  }

  PreviewUpdater previews() {
    return previews;
  }

  /** The latest preview, or null. */
  public @Nullable Preview preview() {
    return previews.last();
  }

  BodyPreview body() {
    return requireNonNull(previews.last()).body();
  }

  /** Around the study's own body. Null while there is none. */
  public @Nullable Box bounds() {
    return preview() == null || body().displaySurface().isEmpty()
        ? null
        : body().displaySurface().bounds();
  }

  public ViewContent viewContent() {
    ViewContent result = step.showsResult() ? runs.shown() : null;
    if (result != null && !(displayOptions.showsOriginal && step == FlowStep.RESULT)) {
      return result;
    }
    DisplaySurface transientShape =
        step == FlowStep.RUN && runs.transientShape() != null
            ? runs.transientShape()
            : cage.transientShape();
    ResultField field = result != null || transientShape != null ? null : analysis.field();
    return new ViewContent(
        previews.last(),
        transientShape,
        displayOptions.selectedCase(field),
        field == null ? null : analysis.summary(),
        transientShape != runs.transientShape() || transientShape == null);
  }

  /** What stops the study from being solved. */
  public List<Problem> problems() {
    List<Fault> early =
        !document.revision().faults().isEmpty() ? document.revision().faults() : previews.faults();
    return early.isEmpty()
        ? analysis.problems()
        : early.stream().map(fault -> new Problem(fault, "", FlowStep.PART)).toList();
  }

  public FlowStep step() {
    return step;
  }

  public void goTo(FlowStep next) {
    if (step != next) {
      step = next;
      displayOptions.focus = null;
      displayOptions.showsOriginal = false;
      if (next == FlowStep.GOAL
          && Goals.of(study()) == null
          && !study().getBoundaries().isEmpty()
          && document.revision().faults().isEmpty()) {
        document.edit("add goal", () -> Goals.getOrCreate(study()));
      }
      cage.stepChanged();
      runs.show();
    }
    changed();
  }

  /** Selects an object of the study, and goes to the step that it belongs to. */
  public void select(@Nullable EObject object) {
    selection.setObject(object);
    if (object != null && !(object instanceof Study)) {
      goTo(FlowStep.of(object));
      cage.select(object);
    }
    changed();
  }

  /**
   * Returns a task that removes the listener. Changes in quick succession give one notification.
   */
  public Runnable addListener(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  public void changed() {
    if (!isNotificationQueued) {
      isNotificationQueued = true;
      post(this::notifyListeners);
    }
  }

  /** One task for each listener, so that mouse events are handled in between. */
  private void notifyListeners() {
    isNotificationQueued = false;
    for (Runnable listener : listeners) {
      post(
          () -> {
            if (listeners.contains(listener)) {
              listener.run();
            }
          });
    }
  }

  /**
   * Registers a control that may hold uncommitted text. Its callback commits that, and returns
   * whether it was valid. Returns a task that unregisters it.
   */
  public Runnable addPendingEditor(BooleanSupplier commit) {
    pendingEditors.add(commit);
    return () -> pendingEditors.remove(commit);
  }

  /**
   * Commits the text in all controls, so that the next command sees it. Returns whether all was
   * valid.
   */
  public boolean commitPendingEdits() {
    return List.copyOf(pendingEditors).stream()
        .map(BooleanSupplier::getAsBoolean)
        .reduce(true, Boolean::logicalAnd);
  }

  /**
   * Runs a task on the UI thread, unless the study has been closed by then. Any thread may call
   * this.
   */
  public void post(Runnable task) {
    posted.add(task);
    services.ui().execute(this::runPosted);
  }

  private void runPosted() {
    Runnable task = posted.poll();
    if (task != null && !isClosed) {
      task.run();
    }
  }

  /** Mouse events starve SWT's queue of posted tasks, so a drag runs them through this. */
  public void runPostedTasks() {
    IntStream.range(0, posted.size()).forEach(i -> runPosted());
  }

  public String message() {
    return message;
  }

  public void showMessage(String text) {
    message = text;
    changed();
  }

  /** Runs an action, and shows the reason if it is refused. */
  public void runUserAction(Runnable command) {
    showMessage("");
    try {
      command.run();
    } catch (RefusedEdit e) {
      showMessage(String.valueOf(e.getMessage()));
    } catch (BadInput e) {
      showMessage(e.faults().get(0).sentence());
    }
  }

  /** What is going on in the background, or nothing. */
  public String activity() {
    return Stream.of(fileJobs.activity(), runs.activity(), previews.activity(), analysis.activity())
        .filter(each -> !each.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Cancels all background work. A run first gets the chance to keep its best design. */
  public void stop() {
    if (activity().isEmpty()) {
      throw new RefusedEdit("Nothing is running.");
    }
    previews.cancel();
    analysis.stop();
    fileJobs.stop();
    runs.stop();
  }

  public boolean isUntitled() {
    return isUntitled;
  }

  public boolean isDirty() {
    return document.isDirty() || runs.isDirty();
  }

  /** Saves only the study. {@link Runs#saver} saves the runs. */
  public void saveAs(Path file) throws IOException {
    document.saveAs(file);
    isUntitled = false;
    documentChanged();
  }

  void writeRecoveryCopy() {
    Revision revision = document.revision();
    Path file = document.file();
    boolean isWanted = isDirty();
    boolean hasNoFile = isUntitled;
    recoveryJobs.submit(
        "Keeping unsaved work",
        isCancelled -> {
          unsaved.write(file, hasNoFile, isWanted ? revision.text() : null);
          return file;
        },
        kept -> {},
        faults -> showMessage("Unsaved work cannot be kept for recovery. Save often."));
  }

  public void close() {
    isClosed = true;

    previews.close();
    analysis.stop();
    fileJobs.stop();
    runs.close();
    unsaved.discard();
  }
}
