package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.entasis.analysis.region.FacePartition;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Boundary;
import org.entasis.ui.session.CageEditing;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.ui.session.TransformMode;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.Preview;
import org.jspecify.annotations.Nullable;

/**
 * Handles the mouse in the viewport: highlighting and selecting faces, dragging the cage,
 * measuring, and moving the camera.
 */
final class MouseHandler implements Listener {
  /** In points: a press and release within this distance is a click. */
  private static final double CLICK_TOLERANCE = 4;

  private static final double ZOOM_STEP = 1.05;

  private final Session session;
  private final Viewpoint view;
  private final Canvas canvas;
  private final Runnable refresh;
  private final Runnable menu;
  private Map<Box, String> labels = Map.of();
  private double[] pressed = {0, 0};
  private double[] last = {-1, -1};
  private int button;
  private boolean hasMoved;
  private Picker.@Nullable BodyHit hoveredHit;
  private @Nullable Preview hoveredPreview;
  private @Nullable HandleDrag handleDrag;
  private List<Object> painted = List.of();

  /** The gizmo as it was when a drag began, and the dragged handle. */
  private record HandleDrag(Gizmo gizmo, int handle) {}

  MouseHandler(Session session, Viewpoint view, Canvas canvas, Runnable refresh, Runnable menu) {
    this.session = session;
    this.view = view;
    this.canvas = canvas;
    this.refresh = refresh;
    this.menu = menu;
    canvas.setDragDetect(false);
    IntStream.of(SWT.MouseDown, SWT.MouseMove, SWT.MouseUp, SWT.MouseExit, SWT.MouseVerticalWheel)
        .forEach(type -> canvas.addListener(type, this));
  }

  private Picker picker() {
    return new Picker(ViewState.of(session, null), view);
  }

  /** The boxes around the names of supports and loads, each with its object's fragment. */
  void setLabels(Map<Box, String> drawn) {
    labels = drawn;
  }

  /** The point under the cursor, or null. */
  Picker.@Nullable BodyHit hoveredHit() {
    return session.viewContent().preview() == hoveredPreview ? hoveredHit : null;
  }

  FacePartition.@Nullable Face hovered() {
    Picker.BodyHit under = hoveredHit();
    return under == null ? null : under.face();
  }

  /** Whether the 2D overlay has changed, which needs a repaint even without a new frame. */
  boolean needsPainting(ViewState state) {
    List<Object> now =
        Arrays.asList(
            button == 0 ? hoveredHit : rubberBand(),
            session.message(),
            session.activity(),
            session.problems(),
            session.step(),
            session.displayOptions().showsGrid,
            session.displayOptions().focus,
            session.cage().isShown(),
            Optional.ofNullable(session.displayOptions().measuredPoints).map(List::size),
            Optional.ofNullable(session.cage().curvePoints).map(List::size),
            state.content().summary());
    boolean differs = !now.equals(painted);
    painted = now;
    return differs;
  }

  @Override
  public void handleEvent(Event event) {
    double[] at = {event.x, event.y};
    boolean adds = (event.stateMask & (SWT.SHIFT | SWT.MOD1)) != 0;
    switch (event.type) {
      case SWT.MouseDown -> press(at, event.button, adds);
      case SWT.MouseMove -> move(at, event.stateMask);
      case SWT.MouseUp -> {
        // The toolkit may drop the last movements of a quick drag.
        move(at, event.stateMask);
        last = at;
        release(at, adds);
      }
      case SWT.MouseVerticalWheel ->
          view.zoom(
              Math.pow(ZOOM_STEP, Settings.isWheelReversed() ? -event.count : event.count),
              event.x,
              event.y);
      default -> hoveredHit = null;
    }
    last = at;
    if (event.type != SWT.MouseExit) {
      hoveredHit = button == 0 ? picker().hitAt(at[0], at[1]) : null;
      hoveredPreview = session.viewContent().preview();
    }
    session.runPostedTasks();
    refresh.run();
  }

  /** The rectangle that is being drawn, or null. */
  private @Nullable Box rubberBand() {
    return button == 1 && hasMoved && handleDrag == null
        ? Box.around(new double[] {pressed[0], pressed[1], last[0], last[1]}, 2)
        : null;
  }

  private @Nullable ControlMesh controlMesh() {
    return session.viewContent().isEditable()
            && session.cage().curvePoints == null
            && session.displayOptions().measuredPoints == null
        ? session.cage().controlMesh()
        : null;
  }

  private @Nullable Gizmo gizmo(Viewpoint camera) {
    ControlMesh controlMesh = controlMesh();
    return controlMesh == null || session.cage().selected().isEmpty()
        ? null
        : new Gizmo(camera, controlMesh.centre(session.cage().vertices()), session.cage().motion);
  }

  void draw(Pen pen, Viewpoint camera) {
    Optional.ofNullable(gizmo(camera)).ifPresent(gizmo -> gizmo.draw(pen));
    pen.style(Colours.SELECTED, 1.2f);
    Box band = rubberBand();
    if (band != null) {
      double[] corner = band.min();
      pen.gc()
          .drawRectangle(
              (int) corner[0], (int) corner[1], (int) band.extent(0), (int) band.extent(1));
    }
    List<double[]> points = requireNonNullElse(session.cage().curvePoints, List.of());
    List<double[]> sketch = points.stream().map(camera::project).toList();
    pen.polyline(sketch);
    sketch.forEach(point -> pen.dot(point, 4));
  }

  private void press(double[] at, int which, boolean adds) {
    canvas.setFocus();
    pressed = at;
    button = which;
    hasMoved = false;
    handleDrag = null;
    ControlMesh controlMesh = controlMesh();
    if (button != 1 || adds || controlMesh == null) {
      return;
    }
    CageEditing cage = session.cage();
    Gizmo gizmo = gizmo(view);
    int handle = gizmo == null ? -1 : gizmo.handleAt(at[0], at[1]);
    Set<Integer> vertex =
        cage.element == ControlMesh.Element.VERTEX
            ? picker().elementAt(controlMesh, cage.element, at[0], at[1])
            : null;
    if (vertex != null && handle < 0 && cage.motion == TransformMode.MOVE) {
      if (!cage.selected().contains(vertex)) {
        click(at, false);
      }
      gizmo = gizmo(view);
      handle = Gizmo.FREE;
    }
    handleDrag = gizmo == null || handle < 0 ? null : new HandleDrag(gizmo, handle);
  }

  private void move(double[] at, int state) {
    hasMoved |= button > 0 && Vectors.distance(at, pressed) > CLICK_TOLERANCE;
    HandleDrag held = handleDrag;
    if (button > 1
        && hasMoved
        && session.dimension() == 3
        && Settings.mouse().orbits(button, (state & SWT.SHIFT) != 0, (state & SWT.MOD1) != 0)) {
      view.orbit(at[0] - last[0], at[1] - last[1]);
    } else if (button > 1 && hasMoved) {
      view.pan(at[0] - last[0], at[1] - last[1]);
    } else if (held != null && hasMoved && !session.cage().selected().isEmpty()) {
      session.cage().drag(held.gizmo.amounts(held.handle, pressed, at));
    }
  }

  private void release(double[] at, boolean adds) {
    Box rubberBand = rubberBand();
    HandleDrag held = handleDrag;
    int released = button;
    button = 0;
    handleDrag = null;
    if (held != null && hasMoved) {
      session.runUserAction(
          () -> session.cage().transform(held.gizmo.amounts(held.handle, pressed, at)));
    } else if (rubberBand != null) {
      selectInRectangle(rubberBand, adds);
    } else if (released == 1 && !hasMoved) {
      click(at, adds);
    } else if (released == 3 && !hasMoved) {
      Picker.BodyHit under = picker().hitAt(at[0], at[1]);
      if (under != null
          && session.cage().selected().isEmpty()
          && session.displayOptions().measuredPoints == null
          && (under.face() == null || !session.selection().faces().contains(under.face()))) {
        click(at, false);
      }
      session.post(menu);
    }
  }

  private void selectInRectangle(Box rubberBand, boolean adds) {
    ControlMesh controlMesh = controlMesh();
    CageEditing cage = session.cage();
    if (!adds) {
      cage.selected().clear();
    }
    if (controlMesh != null) {
      cage.selected().addAll(picker().elementsIn(controlMesh, cage.element, rubberBand));
    }
    session
        .selection()
        .selectBox(session.viewContent().isEditable() ? picker().boxThrough(rubberBand) : null);
    String hint =
        "Click a face to select it. " + (session.dimension() == 3 ? Settings.mouse().hint() : "");
    session.showMessage(controlMesh == null && session.selection().box() == null ? hint : "");
  }

  private void click(double[] at, boolean adds) {
    Picker picker = picker();
    Picker.BodyHit under = picker.hitAt(at[0], at[1]);
    double[] direction = session.dimension() == 3 ? new ViewCube(view).directionAt(at) : null;
    List<double[]> sketch = session.cage().curvePoints;
    List<double[]> ruler = session.displayOptions().measuredPoints;
    session.showMessage("");
    if (direction != null) {
      view.lookFrom(direction);
      Optional.ofNullable(picker.state().bounds()).ifPresent(view::fit);
    } else if (sketch != null) {
      sketch.add(picker.onPlane(at[0], at[1]));
    } else if (ruler != null && under != null) {
      session.displayOptions().measuredPoints =
          ruler.size() == 1
              ? List.of(ruler.get(0), picker.snapped(under))
              : List.of(picker.snapped(under));
    } else if (ruler == null && picker.state().content().isEditable()) {
      select(picker, at, under, adds);
    }
  }

  private void select(Picker picker, double[] at, Picker.@Nullable BodyHit under, boolean adds) {
    CageEditing cage = session.cage();
    ControlMesh controlMesh = controlMesh();
    Set<Integer> element =
        controlMesh == null ? null : picker.elementAt(controlMesh, cage.element, at[0], at[1]);
    FacePartition.Face face = under == null ? null : under.face();
    // A face takes priority over a label that is drawn on top of it.
    EObject named =
        labels.entrySet().stream()
            .filter(label -> element == null && under == null && label.getKey().contains(at))
            .findFirst()
            .map(label -> session.study().eResource().getEObject(label.getValue()))
            .orElse(null);
    if (!adds) {
      cage.selected().clear();
    }
    session.selection().click(face, under == null ? null : under.point(), adds);
    if (named != null) {
      session.select(named);
    } else if (element != null && !cage.selected().remove(element)) {
      cage.selected().add(element);
    } else if (element == null && !adds && (session.step() == FlowStep.PART || cage.isShown())) {
      List<Boundary> boundaries = session.study().getBoundaries();
      Boundary owner =
          face == null || face.boundary() >= boundaries.size()
              ? null
              : boundaries.get(face.boundary());
      Optional.ofNullable(owner).ifPresent(cage::choose);
      session.select(session.step() == FlowStep.PART ? owner : null);
    }
  }
}
