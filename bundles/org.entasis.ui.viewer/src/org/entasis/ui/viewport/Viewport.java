package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.interactive.BodyPreview;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.jspecify.annotations.Nullable;

/** The picture of a study: triangles from OpenGL, under lines and words from the toolkit. */
public final class Viewport {
  /** In milliseconds: how long a flight to a place takes, and each step of it. */
  private static final int FLIGHT = 350;

  private static final int FLIGHT_STEP = 25;

  /** A flight ends this many times closer than the whole part would be shown. */
  private static final double CLOSE_UP = 2.2;

  private final Session session;
  private final Canvas canvas;
  private final Viewpoint view = new Viewpoint();
  private final Frames frames;
  private final Pointer pointer;
  private @Nullable Box fitted;
  private double @Nullable [] focus;
  private int dimension;

  /**
   * @param menu shows the context menu
   */
  public Viewport(Composite parent, Session session, Runnable menu) {
    this.session = session;
    canvas = new Canvas(parent, SWT.NO_BACKGROUND);
    frames = new Frames(session, canvas);
    pointer = new Pointer(session, view, canvas, this::refresh, menu);
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> refresh());
    // A canvas takes the focus only if it listens for keys.
    canvas.addListener(SWT.KeyDown, event -> event.doit = true);
    Runnable unlisten = session.listen(this::refresh);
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
    Picture picture = Picture.of(session, pointer.hovered());
    Box bounds = picture.bounds();
    // The first body, or one of quite another size or place, as after a change of units.
    if (bounds != null
        && (fitted == null
            || !bounds.meets(fitted)
            || Math.abs(Math.log(bounds.diagonal() / fitted.diagonal())) > Math.log(2.4))) {
      fitted = bounds;
      ControlMesh net = picture.shown().isStudy() ? session.cage().net() : null;
      view.fit(net == null ? bounds : bounds.union(Box.around(net.points(), net.dimension())));
    } else if (bounds == null && session.study().getBoundaries().isEmpty()) {
      fitted = null;
      view.fit(new Box(new double[] {-50, -50, -50}, new double[] {50, 50, 50}));
    }
    double[] place = session.look().focus;
    if (place != focus && place != null && bounds != null) {
      flyTo(place, picture, bounds);
    }
    focus = place;
    if (canvas.isVisible()) {
      frames.want(picture, view);
      if (session.cage().net() != null || pointer.needsPainting(picture)) {
        canvas.redraw();
      }
    }
  }

  /** It turns the part only if the place is hidden, and then as little as it must. */
  private void flyTo(double[] place, Picture picture, Box bounds) {
    Viewpoint from = view.copy();
    Viewpoint to = view.copy();
    to.fit(bounds);
    to.centreOn(place, CLOSE_UP * to.scale());
    BodyPreview body = requireNonNull(picture.shown().body());
    if (place.length == 3) {
      FacetTree.Hit near = body.tree().nearest(place);
      double[] normal = body.tree().surface().normal(near.facet());
      double[] above = Vectors.plus(near.point(), bounds.tolerance(1e-3), normal);
      Stream.concat(
              Stream.of(from.axis(2)),
              IntStream.range(0, 125)
                  .mapToObj(
                      i -> Vectors.unit(new double[] {i % 5 - 2.1, i / 5 % 5 - 1.9, i / 25 - 1.9})))
          .filter(
              way ->
                  Vectors.dot(way, normal) > 0.2
                      && body.tree().firstHit(above, way, Double.MAX_VALUE, facet -> true) == null)
          .max(Comparator.comparingDouble(way -> Vectors.dot(way, from.axis(2))))
          .ifPresent(to::lookFrom);
    }
    fly(from, to, System.nanoTime());
  }

  private void fly(Viewpoint from, Viewpoint to, long start) {
    canvas
        .getDisplay()
        .timerExec(
            FLIGHT_STEP,
            () -> {
              double share = Math.min(1, (System.nanoTime() - start) / 1e6 / FLIGHT);
              if (!canvas.isDisposed()) {
                view.blend(from, to, share * share * (3 - 2 * share));
                refresh();
                if (share < 1) {
                  fly(from, to, start);
                }
              }
            });
  }

  /** The view as it is, as a PNG file. */
  public byte[] picture() {
    Image picture =
        new Image(
            canvas.getDisplay(),
            (gc, width, height) -> {
              gc.setFont(canvas.getFont());
              paint(gc);
            },
            view.width(),
            view.height());
    ImageLoader loader = new ImageLoader();
    loader.data = new ImageData[] {picture.getImageData(canvas.getMonitor().getZoom())};
    picture.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    loader.save(png, SWT.IMAGE_PNG);
    return png.toByteArray();
  }

  /** The lines follow the frame's own viewpoint, so that they never run ahead of its triangles. */
  private void paint(GC gc) {
    Frames.Frame frame = frames.last();
    Pen pen = new Pen(gc);
    if (frame == null
        || frame.image() == null
        || frame.view().width() != view.width()
        || frame.view().height() != view.height()) {
      pen.style(Colours.BACKGROUND, 1);
      gc.fillRectangle(canvas.getClientArea());
      frames.want(Picture.of(session, null), view);
    }
    if (frame == null) {
      return;
    }
    Optional.ofNullable(frame.image()).ifPresent(image -> gc.drawImage(image, 0, 0));
    Picker picker = new Picker(frame.picture(), frame.view());
    ControlMesh net =
        frame.picture().shown().isStudy() && frame.picture().bounds() != null
            ? session.cage().net()
            : null;
    // A solid's cage would hide the names, and a plane body's outline would hide the cage.
    if (net != null && net.dimension() == 3) {
      new CageOverlay(session.cage(), picker, pen).draw(net);
    }
    pointer.setLabels(new Annotations(session, picker, pen).draw());
    if (net != null && net.dimension() == 2) {
      new CageOverlay(session.cage(), picker, pen).draw(net);
    }
    pointer.draw(pen, frame.view());
    new Captions(session, picker, pen).draw(pointer.spot());
  }
}
