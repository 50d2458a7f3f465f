package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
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
import org.entasis.interactive.Preview;
import org.entasis.model.study.Boundary;
import org.entasis.ui.session.CageEditing;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Motion;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.ui.viewer.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * What the mouse does: lighting up and selecting faces, dragging the cage, measuring, and moving
 * the view.
 */
final class Pointer implements Listener {
  /** In points: a button that has moved no further has clicked. */
  private static final double CLICK = 4;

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
  private Picker.@Nullable Spot spot;
  private @Nullable Preview spotsPreview;
  private @Nullable Grip grip;
  private List<Object> painted = List.of();

  /** A handle that is held, as it was then. */
  private record Grip(Gizmo gizmo, int handle) {}

  Pointer(Session session, Viewpoint view, Canvas canvas, Runnable refresh, Runnable menu) {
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
    return new Picker(Picture.of(session, null), view);
  }

  /** The boxes around the names of supports and loads, each with its object's fragment. */
  void setLabels(Map<Box, String> drawn) {
    labels = drawn;
  }

  /** The point under the cursor, or null. */
  Picker.@Nullable Spot spot() {
    return session.shown().preview() == spotsPreview ? spot : null;
  }

  FacePartition.@Nullable Face hovered() {
    Picker.Spot under = spot();
    return under == null ? null : under.face();
  }

  /** Whether lines or words have changed that no new frame would bring. */
  boolean needsPainting(Picture picture) {
    List<Object> now =
        Arrays.asList(
            button == 0 ? spot : band(),
            session.message(),
            session.activity(),
            session.problems(),
            session.step(),
            session.look().showsGrid,
            session.look().focus,
            session.cage().isShown(),
            Optional.ofNullable(session.look().ruler).map(List::size),
            Optional.ofNullable(session.cage().sketch).map(List::size),
            picture.shown().summary());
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
      default -> spot = null;
    }
    last = at;
    if (event.type != SWT.MouseExit) {
      spot = button == 0 ? picker().spotAt(at[0], at[1]) : null;
      spotsPreview = session.shown().preview();
    }
    session.catchUp();
    refresh.run();
  }

  /** The rectangle that is being drawn, or null. */
  private @Nullable Box band() {
    return button == 1 && hasMoved && grip == null
        ? Box.around(new double[] {pressed[0], pressed[1], last[0], last[1]}, 2)
        : null;
  }

  private @Nullable ControlMesh net() {
    return session.shown().isStudy()
            && session.cage().sketch == null
            && session.look().ruler == null
        ? session.cage().net()
        : null;
  }

  private @Nullable Gizmo gizmo(Viewpoint seen) {
    ControlMesh net = net();
    return net == null || session.cage().selected().isEmpty()
        ? null
        : new Gizmo(seen, net.centre(session.cage().vertices()), session.cage().motion);
  }

  void draw(Pen pen, Viewpoint seen) {
    Optional.ofNullable(gizmo(seen)).ifPresent(gizmo -> gizmo.draw(pen));
    pen.style(Colours.SELECTED, 1.2f);
    Box band = band();
    if (band != null) {
      pen.gc()
          .drawRectangle(
              (int) band.min()[0], (int) band.min()[1], (int) band.extent(0), (int) band.extent(1));
    }
    List<double[]> sketch =
        requireNonNullElse(session.cage().sketch, List.<double[]>of()).stream()
            .map(seen::project)
            .toList();
    pen.polyline(sketch);
    sketch.forEach(point -> pen.dot(point, 4));
  }

  private void press(double[] at, int which, boolean adds) {
    canvas.setFocus();
    pressed = at;
    button = which;
    hasMoved = false;
    grip = null;
    ControlMesh net = net();
    if (button != 1 || adds || net == null) {
      return;
    }
    CageEditing cage = session.cage();
    Gizmo gizmo = gizmo(view);
    int handle = gizmo == null ? -1 : gizmo.handleAt(at[0], at[1]);
    Set<Integer> vertex =
        cage.element == ControlMesh.Element.VERTEX
            ? picker().elementAt(net, cage.element, at[0], at[1])
            : null;
    if (vertex != null && handle < 0 && cage.motion == Motion.MOVE) {
      if (!cage.selected().contains(vertex)) {
        click(at, false);
      }
      gizmo = gizmo(view);
      handle = Gizmo.FREE;
    }
    grip = gizmo == null || handle < 0 ? null : new Grip(gizmo, handle);
  }

  private void move(double[] at, int state) {
    hasMoved |= button > 0 && Vectors.distance(at, pressed) > CLICK;
    Grip held = grip;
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
    Box band = band();
    Grip held = grip;
    int released = button;
    button = 0;
    grip = null;
    if (held != null && hasMoved) {
      session.attempt(() -> session.cage().transform(held.gizmo.amounts(held.handle, pressed, at)));
    } else if (band != null) {
      enclose(band, adds);
    } else if (released == 1 && !hasMoved) {
      click(at, adds);
    } else if (released == 3 && !hasMoved) {
      Picker.Spot under = picker().spotAt(at[0], at[1]);
      if (under != null
          && session.cage().selected().isEmpty()
          && session.look().ruler == null
          && (under.face() == null || !session.picks().faces().contains(under.face()))) {
        click(at, false);
      }
      session.post(menu);
    }
  }

  private void enclose(Box band, boolean adds) {
    ControlMesh net = net();
    CageEditing cage = session.cage();
    if (!adds) {
      cage.selected().clear();
    }
    if (net != null) {
      cage.selected().addAll(picker().elementsIn(net, cage.element, band));
    }
    session.picks().enclose(session.shown().isStudy() ? picker().boxThrough(band) : null);
    session.say(
        net == null && session.picks().box() == null
            ? "Click a face to select it. "
                + (session.dimension() == 3 ? Settings.mouse().hint() : "")
            : "");
  }

  private void click(double[] at, boolean adds) {
    Picker picker = picker();
    Picker.Spot under = picker.spotAt(at[0], at[1]);
    double[] direction = session.dimension() == 3 ? new ViewCube(view).directionAt(at) : null;
    List<double[]> sketch = session.cage().sketch;
    List<double[]> ruler = session.look().ruler;
    session.say("");
    if (direction != null) {
      view.lookFrom(direction);
      Optional.ofNullable(picker.picture().bounds()).ifPresent(view::fit);
    } else if (sketch != null) {
      sketch.add(picker.onPlane(at[0], at[1]));
    } else if (ruler != null && under != null) {
      session.look().ruler =
          new ArrayList<>(
              ruler.size() == 1
                  ? List.of(ruler.get(0), picker.snapped(under))
                  : List.of(picker.snapped(under)));
    } else if (ruler == null && picker.picture().shown().isStudy()) {
      select(picker, at, under, adds);
    }
  }

  private void select(Picker picker, double[] at, Picker.@Nullable Spot under, boolean adds) {
    CageEditing cage = session.cage();
    ControlMesh net = net();
    Set<Integer> element = net == null ? null : picker.elementAt(net, cage.element, at[0], at[1]);
    FacePartition.Face face = under == null ? null : under.face();
    // A name that lies over the body leaves the face behind it to be picked.
    EObject named =
        labels.entrySet().stream()
            .filter(label -> element == null && under == null && label.getKey().contains(at))
            .findFirst()
            .map(label -> session.study().eResource().getEObject(label.getValue()))
            .orElse(null);
    if (!adds) {
      cage.selected().clear();
    }
    session.picks().click(face, under == null ? null : under.point(), adds);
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
