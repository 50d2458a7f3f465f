package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.geometry.Box;
import org.entasis.io.UserFiles;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Renderer;
import org.entasis.ui.viewer.Scene;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.Preview;
import org.jspecify.annotations.Nullable;

/** The picture of a study: triangles from OpenGL, under lines and words from the toolkit. */
public final class Viewport {
  private final Session session;
  private final Canvas canvas;
  private final Viewpoint view = new Viewpoint();
  private final Layers layers;
  private final Picker picker;
  private final Pointer pointer;
  private @Nullable Image image;
  private List<Object> imageKey = List.of();
  private boolean wasEmpty = true;
  private int dimension;

  public Viewport(Composite parent, Session session) {
    this.session = session;
    canvas = new Canvas(parent, SWT.NO_BACKGROUND);
    layers = new Layers(session);
    picker = new Picker(session, view, layers);
    pointer = new Pointer(picker, canvas);
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.KeyDown, event -> event.doit = true);
    canvas.addDisposeListener(event -> Optional.ofNullable(image).ifPresent(Image::dispose));
    session.listenClosely(canvas, canvas::redraw);
  }

  public Canvas control() {
    return canvas;
  }

  public void fit() {
    Preview preview = session.shown();
    ControlMesh net = session.net();
    boolean isEmpty = preview == null || preview.tree().surface().facetCount() == 0;
    Box bounds =
        preview == null || isEmpty
            ? new Box(new double[] {-50, -50, -50}, new double[] {50, 50, 50})
            : preview.tree().surface().bounds();
    view.fit(
        net == null || isEmpty ? bounds : bounds.union(Box.around(net.points(), net.dimension())));
    canvas.redraw();
  }

  /** A 2D study is always seen from above. */
  public void lookFrom(double azimuth, double elevation) {
    view.lookFrom(
        session.dimension() == 2 ? 0 : azimuth, session.dimension() == 2 ? 90 : elevation);
    fit();
  }

  public void savePicture(Path file) throws IOException {
    Image picture = new Image(canvas.getDisplay(), view.width(), view.height());
    GC gc = new GC(picture);
    gc.setFont(canvas.getFont());
    paint(gc);
    gc.dispose();
    ImageLoader loader = new ImageLoader();
    loader.data = new ImageData[] {picture.getImageData(canvas.getMonitor().getZoom())};
    picture.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    loader.save(png, SWT.IMAGE_PNG);
    UserFiles.replace(file, png::writeTo);
  }

  private void paint(GC gc) {
    Preview preview = session.shown();
    boolean isEmpty = preview == null || preview.tree().surface().facetCount() == 0;
    view.resize(canvas.getSize().x, canvas.getSize().y);
    if (dimension != session.dimension()) {
      dimension = session.dimension();
      lookFrom(35, 28);
    }
    if (isEmpty != wasEmpty) {
      wasEmpty = isEmpty;
      fit();
    }
    Pen pen = new Pen(gc);
    paintBody(pen);
    if (preview != null && !isEmpty) {
      new ShapeOverlay(session, picker, view, pen).draw(preview);
    }
    Optional.ofNullable(pointer.gizmo()).ifPresent(gizmo -> gizmo.draw(pen));
    pen.style(Layers.SELECTED, 1.2f);
    Box band = pointer.band();
    if (band != null) {
      gc.drawRectangle(
          (int) band.min()[0], (int) band.min()[1], (int) band.extent(0), (int) band.extent(1));
    }
    List<double[]> sketch =
        requireNonNullElse(session.selection.sketch, List.<double[]>of()).stream()
            .map(view::project)
            .toList();
    pen.polyline(sketch);
    sketch.forEach(point -> pen.dot(point, 4));
    new Captions(session, layers, view, pen).draw(pointer.probe());
  }

  private void paintBody(Pen pen) {
    Scene scene = layers.scene();
    Renderer renderer = session.services.renderer().get().orElse(null);
    if (renderer == null) {
      pen.style(Layers.BACKGROUND, 1);
      pen.gc().fillRectangle(0, 0, view.width(), view.height());
      pen.style(Layers.LOAD, 1);
      pen.text(
          "OpenGL 3 is not available, so only outlines and cages are drawn.",
          90,
          view.height() - 56,
          0);
      return;
    }
    int zoom = canvas.getMonitor().getZoom();
    List<Object> key =
        List.of(
            scene,
            zoom,
            view.width(),
            view.height(),
            view.scale(),
            Arrays.toString(view.unproject(0, 0, 1)));
    if (image == null || !key.equals(imageKey)) {
      imageKey = key;
      int wide = view.width() * zoom / 100;
      int high = view.height() * zoom / 100;
      ImageData data =
          new ImageData(
              wide,
              high,
              32,
              new PaletteData(0xFF00, 0xFF0000, 0xFF000000),
              4,
              renderer.render(scene, view, wide, high));
      Optional.ofNullable(image).ifPresent(Image::dispose);
      image =
          new Image(
              canvas.getDisplay(),
              (ImageDataProvider)
                  wanted ->
                      wanted == zoom
                          ? data
                          : data.scaledTo(wide * wanted / zoom, high * wanted / zoom));
    }
    pen.gc().drawImage(image, 0, 0);
  }
}
