package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageGcDrawer;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.BodyPreview;
import org.jspecify.annotations.Nullable;

/** The 2D or 3D view of a study: a frame rendered by OpenGL, under an overlay drawn by SWT. */
public final class Viewport {
  /** The duration of the camera's animation to a point, and of each of its steps. */
  private static final int FLIGHT_MILLISECONDS = 350;

  private static final int FLIGHT_STEP_MILLISECONDS = 25;

  /** The zoom at the end of that animation, relative to a view of the whole part. */
  private static final double CLOSE_UP_ZOOM = 2.2;

  private final Session session;
  private final Canvas canvas;
  private final Viewpoint view = new Viewpoint();
  private final FrameScheduler frames;
  private final MouseHandler mouse;
  private @Nullable Box fitted;
  private double @Nullable [] focus;
  private int dimension;

  /**
   * @param menu shows the context menu
   */
  public Viewport(Composite parent, Session session, Runnable menu) {
    this.session = session;
    canvas = new Canvas(parent, SWT.NO_BACKGROUND);
    frames = new FrameScheduler(session, canvas);
    mouse = new MouseHandler(session, view, canvas, this::refresh, menu);
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> refresh());
    // A canvas takes the focus only if it listens for keys.
    canvas.addListener(SWT.KeyDown, event -> event.doit = true);
    Runnable unlisten = session.addListener(this::refresh);
    canvas.addDisposeListener(event -> unlisten.run());
  }

  public Canvas control() {
    return canvas;
  }

  public void fit() {
    fitted = null;
    refresh();
  }

  public void lookFrom(double azimuth, double elevation) {
    view.lookFrom(azimuth, elevation);
    fit();
  }

  private void refresh() {
    view.resize(canvas.getSize().x, canvas.getSize().y);
    if (dimension != session.dimension()) {
      dimension = session.dimension();
      view.lookFrom(dimension == 2 ? 0 : 35, dimension == 2 ? 90 : 28);
      fitted = null;
    }
    ViewState state = ViewState.of(session, mouse.hovered());
    Box bounds = state.bounds();
    // Fits the view to the first body, or to one whose size or position has changed greatly, as
    // after a change of units.
    if (bounds != null
        && (fitted == null
            || !bounds.meets(fitted)
            || Math.abs(Math.log(bounds.diagonal() / fitted.diagonal())) > Math.log(2.4))) {
      fitted = bounds;
      ControlMesh controlMesh = state.content().isEditable() ? session.cage().controlMesh() : null;
      view.fit(
          controlMesh == null
              ? bounds
              : bounds.union(Box.around(controlMesh.points(), controlMesh.dimension())));
    } else if (bounds == null && session.study().getBoundaries().isEmpty()) {
      fitted = null;
      view.fit(new Box(new double[] {-50, -50, -50}, new double[] {50, 50, 50}));
    }
    double[] place = session.displayOptions().focus;
    if (place != focus && place != null && bounds != null) {
      flyTo(place, state, bounds);
    }
    focus = place;
    if (canvas.isVisible()) {
      frames.request(state, view);
      if (session.cage().controlMesh() != null || mouse.needsPainting(state)) {
        canvas.redraw();
      }
    }
  }

  /**
   * Animates the camera to a point. It rotates only if the point is hidden, and then as little as
   * possible.
   */
  private void flyTo(double[] place, ViewState state, Box bounds) {
    Viewpoint from = view.copy();
    Viewpoint to = view.copy();
    to.fit(bounds);
    to.centreOn(place, CLOSE_UP_ZOOM * to.scale());
    BodyPreview body = requireNonNull(state.content().body());
    if (place.length == 3) {
      FacetTree.Hit near = body.tree().nearest(place);
      double[] normal = body.tree().surface().normal(near.facet());
      double[] above = Vectors.plus(near.point(), bounds.tolerance(1e-3), normal);
      List<double[]> ways = new ArrayList<>(List.of(from.axis(2)));
      for (int i = 0; i < 125; i++) {
        ways.add(Vectors.unit(new double[] {i % 5 - 2.1, i / 5 % 5 - 1.9, i / 25 - 1.9}));
      }
      ways.stream()
          .filter(way -> Vectors.dot(way, normal) > 0.2)
          .filter(way -> body.tree().firstHit(above, way, Double.MAX_VALUE, facet -> true) == null)
          .max(Comparator.comparingDouble(way -> Vectors.dot(way, from.axis(2))))
          .ifPresent(to::lookFrom);
    }
    fly(from, to, System.nanoTime());
  }

  private void fly(Viewpoint from, Viewpoint to, long start) {
    Runnable step =
        () -> {
          double share = Math.min(1, (System.nanoTime() - start) / 1e6 / FLIGHT_MILLISECONDS);
          if (!canvas.isDisposed()) {
            view.interpolate(from, to, Scalars.smoothstep(share));
            refresh();
            if (share < 1) {
              fly(from, to, start);
            }
          }
        };
    canvas.getDisplay().timerExec(FLIGHT_STEP_MILLISECONDS, step);
  }

  /** The view as it is, as a PNG file. */
  public byte[] screenshot() {
    ImageGcDrawer drawer =
        (gc, width, height) -> {
          gc.setFont(canvas.getFont());
          paint(gc);
        };
    Image state = new Image(canvas.getDisplay(), drawer, view.width(), view.height());
    ImageLoader loader = new ImageLoader();
    loader.data = new ImageData[] {state.getImageData(canvas.getMonitor().getZoom())};
    state.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    loader.save(png, SWT.IMAGE_PNG);
    return png.toByteArray();
  }

  /** The overlay uses the frame's own camera, so that it never runs ahead of the rendered image. */
  private void paint(GC gc) {
    FrameScheduler.Frame frame = frames.last();
    Pen pen = new Pen(gc);
    if (frame == null || frame.image() == null || !frame.view().hasSizeOf(view)) {
      pen.style(Colours.BACKGROUND, 1);
      gc.fillRectangle(canvas.getClientArea());
      frames.request(ViewState.of(session, null), view);
    }
    if (frame == null) {
      return;
    }
    Optional.ofNullable(frame.image()).ifPresent(image -> gc.drawImage(image, 0, 0));
    Picker picker = new Picker(frame.state(), frame.view());
    boolean showsCage = frame.state().content().isEditable() && frame.state().bounds() != null;
    ControlMesh controlMesh = showsCage ? session.cage().controlMesh() : null;
    // In 3D the cage goes under the labels. In 2D it goes over the outline, which would hide it.
    if (controlMesh != null && controlMesh.dimension() == 3) {
      new CageOverlay(session.cage(), picker, pen).draw(controlMesh);
    }
    mouse.setLabels(new Annotations(session, picker, pen).draw());
    if (controlMesh != null && controlMesh.dimension() == 2) {
      new CageOverlay(session.cage(), picker, pen).draw(controlMesh);
    }
    mouse.draw(pen, frame.view());
    new Captions(session, picker, pen).draw(mouse.hoveredHit());
  }
}
