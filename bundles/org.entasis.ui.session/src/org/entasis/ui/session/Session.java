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
import org.entasis.interactive.BodyPreview;
import org.entasis.interactive.Preview;
import org.entasis.interactive.RegionCarrier;
import org.entasis.interactive.ResultField;
import org.entasis.interactive.SavedRun;
import org.entasis.interactive.Skin;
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
import org.entasis.model.yaml.Scale;
import org.entasis.workflow.Workflow;
import org.jspecify.annotations.Nullable;

/** One open study. It is used on the UI thread. */
public final class Session {
  private final Services services;
  private final StudyDocument document;
  private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
  private final List<Runnable> listeners = new ArrayList<>();
  private final List<BooleanSupplier> typists = new ArrayList<>();

  private final Picks picks = new Picks();
  private final Look look = new Look();

  private final Lane keeper = new Lane(this);
  private final UnsavedWork unsaved;
  private final Previews previews;
  private final CageEditing cage;
  private final Analysis analysis;
  private final Runs runs;
  private final Transfers transfers;

  private FlowStep step = FlowStep.PART;
  private String message = "";
  private boolean isUntitled;
  private boolean isAnnounced;
  private boolean isClosed;

  /**
   * @param isUntitled whether the study has yet to be given a file
   */
  public Session(Services services, StudyDocument document, boolean isUntitled) {
    this.services = services;
    this.document = document;
    this.isUntitled = isUntitled;
    unsaved = new UnsavedWork(services.state());
    previews = new Previews(this);
    cage = new CageEditing(this);
    analysis = new Analysis(this);
    runs = new Runs(this, unsaved.runs());
    transfers = new Transfers(this);
    document.add((study, before) -> cage.adoptDraft());
    document.add(
        (study, before) -> RegionCarrier.follow(study, before, services.workflow().extensions()));
    document.add((study, before) -> PickPoints.prune(study));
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

  public Picks picks() {
    return picks;
  }

  public Look look() {
    return look;
  }

  public CageEditing cage() {
    return cage;
  }

  public Analysis analysis() {
    return analysis;
  }

  public Runs runs() {
    return runs;
  }

  public Transfers transfers() {
    return transfers;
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
    return Scale.unitsOf(study());
  }

  /** They are made again after each change. */
  public Forms forms() {
    return new Forms(
        study(),
        services,
        preview() != null && body().hasBareFile(),
        region -> preview() == null ? Optional.empty() : body().centreOf(region));
  }

  /** A point that does not fit the study is no place. */
  public void flyTo(double[] point) {
    look.focus = point.length == dimension() ? point.clone() : null;
    changed();
  }

  /** Takes over the runs of what a crash left, once this study's own copy has been kept. */
  public void recover(UnsavedWork.Leftover leftover) throws IOException {
    unsaved.keep(document.file(), isUntitled, document.revision().text());
    runs.load(leftover.runs(), false);
    Files.delete(leftover.copy());
  }

  private void documentChanged() {
    if (picks.object() != null && !EcoreUtil.isAncestor(study(), picks.object())) {
      picks.setObject(null);
    }
    keepUnsaved();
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

  Previews previews() {
    return previews;
  }

  /** The last that was built, or null. */
  public @Nullable Preview preview() {
    return previews.last();
  }

  BodyPreview body() {
    return requireNonNull(previews.last()).body();
  }

  public Shown shown() {
    Shown result = step.compareTo(FlowStep.RESULT) >= 0 ? runs.shown() : null;
    if (result != null && !(look.showsBefore && step == FlowStep.RESULT)) {
      return result;
    }
    Skin passing = step == FlowStep.RUN && runs.passing() != null ? runs.passing() : cage.passing();
    ResultField field = result != null || passing != null ? null : analysis.field();
    return new Shown(
        previews.last(),
        passing,
        look.selectedCase(field),
        field == null ? null : analysis.summary(),
        passing != runs.passing() || passing == null);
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

  public void go(FlowStep next) {
    if (step != next) {
      step = next;
      look.focus = null;
      look.showsBefore = false;
      if (next == FlowStep.GOAL
          && Goals.of(study()) == null
          && !study().getBoundaries().isEmpty()
          && document.revision().faults().isEmpty()) {
        document.edit("add goal", () -> Goals.ensure(study()));
      }
      cage.stepChanged();
      runs.show();
    }
    changed();
  }

  /** Selects an object of the study, and goes to the step that it belongs to. */
  public void select(@Nullable EObject object) {
    picks.setObject(object);
    if (object != null && !(object instanceof Study)) {
      go(FlowStep.of(object));
      cage.select(object);
    }
    changed();
  }

  /** Returns what ends the listening. Changes that follow closely are told as one. */
  public Runnable listen(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  public void changed() {
    if (!isAnnounced) {
      isAnnounced = true;
      post(
          () -> {
            isAnnounced = false;
            // Each is a task of its own, so that the mouse is heard in between.
            listeners.forEach(
                listener ->
                    post(
                        () -> {
                          if (listeners.contains(listener)) {
                            listener.run();
                          }
                        }));
          });
    }
  }

  /**
   * Registers a control that may hold typed text. It hands that over when asked, and says whether
   * it was taken. Returns what ends this.
   */
  public Runnable addTypist(BooleanSupplier typist) {
    typists.add(typist);
    return () -> typists.remove(typist);
  }

  /**
   * Takes in all that has been typed, so that a command acts on it. Returns whether it all could
   * be.
   */
  public boolean settle() {
    return List.copyOf(typists).stream()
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

  /** A stream of mouse events keeps the toolkit from running posted tasks, so a drag calls this. */
  public void catchUp() {
    IntStream.range(0, posted.size()).forEach(i -> runPosted());
  }

  public String message() {
    return message;
  }

  public void say(String text) {
    message = text;
    changed();
  }

  /** Runs a command, and tells the user if it is refused. */
  public void attempt(Runnable command) {
    say("");
    try {
      command.run();
    } catch (RefusedEdit e) {
      say(String.valueOf(e.getMessage()));
    } catch (BadInput e) {
      say(e.faults().get(0).sentence());
    }
  }

  /** What is going on in the background, or nothing. */
  public String activity() {
    return Stream.of(
            transfers.activity(), runs.activity(), previews.activity(), analysis.activity())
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
    transfers.stop();
    runs.stop();
  }

  public boolean isUntitled() {
    return isUntitled;
  }

  public boolean isDirty() {
    return document.isDirty() || runs.isDirty();
  }

  /** The runs are saved apart, by {@link Runs#saver}. */
  public void saveAs(Path file) throws IOException {
    document.saveAs(file);
    isUntitled = false;
    documentChanged();
  }

  void keepUnsaved() {
    Revision revision = document.revision();
    Path file = document.file();
    boolean isWanted = isDirty();
    boolean hasNoFile = isUntitled;
    keeper.follow(
        "Keeping unsaved work",
        isCancelled -> {
          unsaved.keep(file, hasNoFile, isWanted ? revision.text() : null);
          return file;
        },
        kept -> {},
        faults -> say("Unsaved work cannot be kept for recovery. Save often."));
  }

  public void close() {
    isClosed = true;

    previews.close();
    analysis.stop();
    transfers.stop();
    runs.close();
    unsaved.discard();
  }
}
