package org.entasis.ui.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.edit.StudyDocument;
import org.entasis.model.study.Study;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.Preview;
import org.jspecify.annotations.Nullable;

/** One open study. */
public final class Session {
  public final Services services;
  public final StudyDocument document;
  public final Selection selection = new Selection();
  public final Look look = new Look();
  public final Analysis analysis;
  public final Optimisation optimisation;
  public final Guide guide = new Guide(this);
  public final Transfers transfers = new Transfers(this);

  private final Display display;
  private final List<Runnable> listeners = new ArrayList<>();
  private final List<Runnable> closeListeners = new ArrayList<>();
  private @Nullable Preview preview;
  private @Nullable Preview passing;
  private @Nullable ControlMesh net;
  private List<Object> netKey = List.of();
  private String message = "";
  private boolean isClosed;

  public Session(Services services, StudyDocument document, Display display) {
    this.services = services;
    this.document = document;
    this.display = display;
    analysis = new Analysis(this);
    optimisation = new Optimisation(this);
    // The last boundary is the likeliest to be edited. This is brought into range below.
    selection.boundary = Integer.MAX_VALUE;
    document.commands().addCommandStackListener(event -> documentChanged());
    documentChanged();
  }

  public void documentChanged() {
    Study study = document.study();
    preview =
        study == null || !document.faults().isEmpty()
            ? preview
            : guide.isFollowing()
                ? services.workflow().preview(study, guide.trail)
                : services.workflow().preview(study);
    passing = null;
    selection.boundary =
        Math.max(
            0,
            Math.min(
                selection.boundary,
                study == null || preview == null
                    ? 0
                    : Math.max(study.getBoundaries().size(), preview.names().size()) - 1));
    selection.level =
        preview == null
            ? 0
            : Math.max(0, Math.min(selection.level, preview.finestLevel(selection.boundary)));
    ControlMesh now = net();
    selection.elements.retainAll(
        now == null ? Set.of() : new HashSet<>(now.all(selection.element)));
    analysis.refresh(guide.wantsResults());
    guide.propose();
    changed();
  }

  /** Listens until a widget is disposed. */
  public void listen(Widget owner, Runnable listener) {
    listeners.add(listener);
    owner.addDisposeListener(event -> listeners.remove(listener));
  }

  /** Also hears each step of a drag, which would be too often for most widgets. */
  public void listenClosely(Widget owner, Runnable listener) {
    closeListeners.add(listener);
    owner.addDisposeListener(event -> closeListeners.remove(listener));
    listen(owner, listener);
  }

  public void changed() {
    List.copyOf(listeners).forEach(Runnable::run);
  }

  void dragged() {
    List.copyOf(closeListeners).forEach(Runnable::run);
  }

  /** Runs a task on the UI thread, unless the study has been closed by then. */
  void post(Runnable task) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!isClosed) {
              task.run();
            }
          });
    }
  }

  public void close() {
    isClosed = true;
    analysis.close();
    optimisation.abandon();
  }

  /** The study's own shape, or one that a drag or a run is passing through. */
  public @Nullable Preview shown() {
    return passing != null ? passing : preview;
  }

  void pass(@Nullable Preview shape) {
    passing = shape;
    changed();
  }

  public int dimension() {
    return preview == null ? 2 : preview.dimension();
  }

  /** The selected boundary's control mesh at the selected level, as shown. */
  public @Nullable ControlMesh net() {
    Preview shown = shown();
    List<Object> key = Arrays.asList(shown, selection.boundary, selection.level);
    if (!key.equals(netKey)) {
      netKey = key;
      net = shown == null ? null : shown.net(selection.boundary, selection.level);
    }
    return net;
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
    message = "";
    try {
      command.run();
    } catch (RefusedEdit e) {
      message = String.valueOf(e.getMessage());
    } catch (BadInput e) {
      message = sentence(e.faults().get(0));
    }
    changed();
  }

  public static String sentence(Fault fault) {
    return fault.message().substring(0, 1).toUpperCase(Locale.ROOT) + fault.message().substring(1);
  }

  public void requireIdle() {
    if (optimisation.isRunning()) {
      throw new RefusedEdit("Pause the run first.");
    }
  }

  /** The study's own shape, if it may be edited now. */
  public Preview editable() {
    requireIdle();
    if (preview == null || !document.faults().isEmpty()) {
      throw new RefusedEdit("Mend the fault on the YAML page first, or undo it.");
    }
    return preview;
  }

  public void edit(String label, Consumer<Study> change) {
    editable();
    document.edit(label, change);
  }

  /** Selects an entry of the outline. */
  public void select(String path) {
    selection.path = path;
    int boundary =
        path.startsWith("boundaries.")
            ? Integer.parseInt(path.substring(path.indexOf('.') + 1))
            : selection.boundary;
    if (boundary != selection.boundary) {
      selection.boundary = boundary;
      selection.level = 0;
      selection.clear();
    }
    changed();
  }

  /** Shows a drag under way, or the study's own shape again if it is null. */
  public void drag(@Nullable Drag drag) {
    if (drag != null || passing != null) {
      passing = drag == null ? null : editable().moved(drag);
      analysis.follow(drag);
      dragged();
    }
  }

  public List<Fault> faults() {
    return document.faults().isEmpty() ? analysis.faults() : document.faults();
  }
}
