package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.ui.session.Modelling;
import org.entasis.ui.session.Selection;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.Drag;
import org.jspecify.annotations.Nullable;

/** What the mouse does: selecting, dragging the selection, and moving the view. */
final class Pointer implements Listener {
  private static final double CLICK = 4;

  private final Session session;
  private final Viewpoint view;
  private final Picker picker;
  private final Canvas canvas;
  private double[] pressed = {0, 0};
  private double[] last = {-1, -1};
  private int button;
  private boolean hasMoved;
  private @Nullable Grip grip;
  private @Nullable Drag drag;

  /** A handle that is held, and the net as it was then. */
  private record Grip(Gizmo gizmo, int handle, ControlMesh net) {}

  Pointer(Picker picker, Canvas canvas) {
    this.picker = picker;
    this.canvas = canvas;
    canvas.setDragDetect(false);
    session = picker.session();
    view = picker.view();
    IntStream.of(SWT.MouseDown, SWT.MouseMove, SWT.MouseUp, SWT.MouseVerticalWheel)
        .forEach(type -> canvas.addListener(type, this));
  }

  @Override
  public void handleEvent(Event event) {
    double[] at = {event.x, event.y};
    switch (event.type) {
      case SWT.MouseDown -> press(at, event);
      case SWT.MouseMove -> move(at, event);
      case SWT.MouseUp -> {
        // The toolkit may drop the last movements of a quick drag.
        move(at, event);
        last = at;
        release(at, (event.stateMask & SWT.SHIFT) != 0);
      }
      default -> view.zoom(Math.pow(1.05, event.count), event.x, event.y);
    }
    last = at;
    canvas.redraw();
  }

  Picker.@Nullable Spot probe() {
    return button == 0 ? picker.spotAt(last[0], last[1]) : null;
  }

  /** The rectangle that is being drawn, or null. */
  @Nullable Box band() {
    return button == 1 && hasMoved && grip == null
        ? Box.around(new double[] {pressed[0], pressed[1], last[0], last[1]}, 2)
        : null;
  }

  @Nullable Gizmo gizmo() {
    ControlMesh net = editedNet();
    return net == null || session.selection.elements.isEmpty()
        ? null
        : new Gizmo(view, net.centre(session.selection.vertices()), session.selection.motion);
  }

  private @Nullable ControlMesh editedNet() {
    return session.look.showsCage
            && !session.optimisation.isRunning()
            && session.selection.sketch == null
        ? session.net()
        : null;
  }

  private void press(double[] at, Event event) {
    canvas.setFocus();
    pressed = at;
    button = event.button;
    hasMoved = false;
    grip = null;
    if (button != 1 || (event.stateMask & SWT.SHIFT) != 0) {
      return;
    }
    session.optimisation.review(Integer.MAX_VALUE);
    ControlMesh net = editedNet();
    Gizmo gizmo = gizmo();
    int handle = gizmo == null ? -1 : gizmo.handleAt(at[0], at[1]);
    Set<Integer> vertex =
        net != null && session.selection.element == ControlMesh.Element.VERTEX
            ? picker.elementAt(net, at[0], at[1])
            : null;
    if (vertex != null && handle < 0 && session.selection.motion == Selection.Motion.MOVE) {
      if (!session.selection.elements.contains(vertex)) {
        click(at, false);
      }
      gizmo = gizmo();
      handle = Gizmo.FREE;
    }
    grip = net == null || gizmo == null || handle < 0 ? null : new Grip(gizmo, handle, net);
  }

  private void move(double[] at, Event event) {
    hasMoved |= button > 0 && Vectors.distance(at, pressed) > CLICK;
    Grip held = grip;
    if (button == 3 && session.dimension() == 3 && (event.stateMask & SWT.SHIFT) == 0) {
      view.orbit(at[0] - last[0], at[1] - last[1]);
    } else if (button > 1) {
      view.pan(at[0] - last[0], at[1] - last[1]);
    } else if (held != null && hasMoved) {
      try {
        Drag now =
            new Modelling(session).dragOf(held.net, held.gizmo.amounts(held.handle, pressed, at));
        session.drag(now);
        drag = now;
      } catch (RefusedEdit e) {
        grip = null;
        session.say(String.valueOf(e.getMessage()));
      }
    }
  }

  private void release(double[] at, boolean adds) {
    Box band = band();
    Drag finished = drag;
    boolean isClick = button == 1 && !hasMoved;
    button = 0;
    grip = null;
    drag = null;
    if (finished != null) {
      session.attempt(() -> new Modelling(session).commit(finished));
    } else if (band != null) {
      select(band, adds);
    } else if (isClick) {
      click(at, adds);
    }
  }

  private void select(Box band, boolean adds) {
    ControlMesh net = editedNet();
    if (!adds) {
      session.selection.clear();
    }
    if (net != null) {
      session.selection.elements.addAll(picker.elementsIn(net, band));
    }
    session.selection.box = picker.boxThrough(band);
    session.say("");
  }

  private void click(double[] at, boolean adds) {
    Selection selection = session.selection;
    if (selection.sketch != null) {
      selection.sketch.add(picker.onPlane(at[0], at[1]));
      return;
    }
    ControlMesh net = editedNet();
    Set<Integer> element = net == null ? null : picker.elementAt(net, at[0], at[1]);
    Picker.Spot spot = picker.spotAt(at[0], at[1]);
    if (!adds) {
      selection.clear();
    }
    if (element != null && !selection.elements.remove(element)) {
      selection.elements.add(element);
    }
    if (element != null || spot != null && spot.facet() >= 0) {
      session.select(
          "boundaries."
              + (element != null
                  ? selection.boundary
                  : requireNonNull(session.shown()).boundaryOf(requireNonNull(spot).facet())));
    }
    selection.point = spot == null ? null : spot.point();
    selection.box = null;
    session.say("");
  }
}
