package org.entasis.ui.viewport;

import java.util.Optional;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.RenderThread;
import org.entasis.ui.viewer.Renderer;
import org.entasis.ui.viewer.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * Has the render thread draw what a view wants, a frame at a time, and keeps the last that came.
 */
final class Frames {
  /** In milliseconds: a view that has been still for this long is drawn again, antialiased. */
  private static final int REST = 120;

  /** In nanoseconds: a driver that antialiases this quickly always does. */
  private static final long QUICK = 15_000_000;

  private final Session session;
  private final Canvas canvas;
  private final SceneBuilder scenes = new SceneBuilder();
  private final Runnable smoothing = () -> send(true);
  private @Nullable Frame wanted;
  private @Nullable Frame last;
  private boolean isDrawing;
  private boolean isQuick;

  /**
   * @param image null until it is drawn, and where OpenGL fails
   */
  record Frame(Picture picture, Viewpoint view, int zoom, boolean isSmooth, @Nullable Image image) {
    boolean showsSameAs(@Nullable Frame other) {
      return other != null
          && picture.equals(other.picture)
          && view.showsSameAs(other.view)
          && zoom == other.zoom;
    }
  }

  Frames(Session session, Canvas canvas) {
    this.session = session;
    this.canvas = canvas;
    canvas.addDisposeListener(event -> replace(null));
  }

  @Nullable Frame last() {
    return last;
  }

  void want(Picture picture, Viewpoint view) {
    Frame next = new Frame(picture, view.copy(), zoom(view), false, null);
    if (!next.showsSameAs(wanted)) {
      wanted = next;
      send(isQuick);
    }
  }

  /** Asking the toolkit takes milliseconds, so it is done only when the view's size has changed. */
  private int zoom(Viewpoint view) {
    Frame known = wanted;
    return known != null
            && known.view.width() == view.width()
            && known.view.height() == view.height()
        ? known.zoom
        : canvas.getMonitor().getZoom();
  }

  private void send(boolean isSmooth) {
    Frame asked = wanted;
    if (asked == null || isDrawing || canvas.isDisposed()) {
      return;
    }
    isDrawing = true;
    Display display = canvas.getDisplay();
    display.timerExec(-1, smoothing);
    RenderThread.execute(
        () -> {
          long start = System.nanoTime();
          Image image = RenderThread.with(renderer -> draw(renderer, asked, isSmooth, display));
          long time = System.nanoTime() - start;
          session.post(
              () -> {
                isQuick = isSmooth ? time < QUICK : isQuick;
                arrive(new Frame(asked.picture, asked.view, asked.zoom, isSmooth, image));
              });
        });
  }

  private Image draw(Renderer renderer, Frame asked, boolean isSmooth, Display display) {
    int wide = asked.view.width() * asked.zoom / 100;
    int high = asked.view.height() * asked.zoom / 100;
    ImageData data =
        new ImageData(
            wide,
            high,
            32,
            new PaletteData(0xFF00, 0xFF0000, 0xFF000000),
            4,
            renderer.render(scenes.of(asked.picture), asked.view, wide, high, isSmooth));
    return new Image(
        display,
        (ImageDataProvider)
            zoom ->
                zoom == asked.zoom
                    ? data
                    : data.scaledTo(wide * zoom / asked.zoom, high * zoom / asked.zoom));
  }

  private void arrive(Frame frame) {
    isDrawing = false;
    replace(frame);
    if (canvas.isDisposed()) {
      replace(null);
      return;
    }
    canvas.redraw();
    if (!frame.showsSameAs(wanted)) {
      send(isQuick);
    } else if (!frame.isSmooth && !session.cage().isDragging()) {
      canvas.getDisplay().timerExec(REST, smoothing);
    }
  }

  private void replace(@Nullable Frame frame) {
    Optional.ofNullable(last).map(Frame::image).ifPresent(Image::dispose);
    last = frame;
  }
}
