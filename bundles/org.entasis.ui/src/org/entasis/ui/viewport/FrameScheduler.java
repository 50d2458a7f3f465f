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
 * Requests frames from the render thread, one at a time, and keeps the latest. Frames are
 * antialiased once the view is still.
 */
final class FrameScheduler {
  /** A view that has been still for this long is drawn again, antialiased. */
  private static final int ANTIALIAS_DELAY_MILLISECONDS = 120;

  /** If an antialiased frame takes less than this, all frames are antialiased. */
  private static final long FAST_FRAME_NANOSECONDS = 15_000_000;

  private final Session session;
  private final Canvas canvas;
  private final SceneBuilder scenes = new SceneBuilder();
  private final Runnable smoothing = () -> renderRequested(true);
  private @Nullable Frame requested;
  private @Nullable Frame last;
  private boolean isDrawing;
  private boolean isAntialiasingFast;

  /**
   * @param image null until it is drawn, and where OpenGL fails
   */
  record Frame(
      ViewState state, Viewpoint view, int zoom, boolean isAntialiased, @Nullable Image image) {
    boolean showsSameAs(@Nullable Frame other) {
      return other != null
          && state.equals(other.state)
          && view.showsSameAs(other.view)
          && zoom == other.zoom;
    }
  }

  FrameScheduler(Session session, Canvas canvas) {
    this.session = session;
    this.canvas = canvas;
    canvas.addDisposeListener(event -> replace(null));
  }

  @Nullable Frame last() {
    return last;
  }

  void request(ViewState state, Viewpoint view) {
    Frame next = new Frame(state, view.copy(), zoom(view), false, null);
    if (!next.showsSameAs(requested)) {
      requested = next;
      renderRequested(isAntialiasingFast);
    }
  }

  /** Asking the toolkit takes milliseconds, so it is done only when the view's size has changed. */
  private int zoom(Viewpoint view) {
    Frame known = requested;
    return known != null && known.view.hasSizeOf(view) ? known.zoom : canvas.getMonitor().getZoom();
  }

  private void renderRequested(boolean isAntialiased) {
    Frame request = requested;
    if (request == null || isDrawing || canvas.isDisposed()) {
      return;
    }
    isDrawing = true;
    Display display = canvas.getDisplay();
    display.timerExec(-1, smoothing);
    RenderThread.execute(
        () -> {
          long start = System.nanoTime();
          Image image =
              RenderThread.withRenderer(
                  renderer -> draw(renderer, request, isAntialiased, display));
          long time = System.nanoTime() - start;
          Frame frame = new Frame(request.state, request.view, request.zoom, isAntialiased, image);
          session.post(() -> onFrameRendered(frame, time));
        });
  }

  private Image draw(Renderer renderer, Frame request, boolean isAntialiased, Display display) {
    int wide = request.view.width() * request.zoom / 100;
    int high = request.view.height() * request.zoom / 100;
    byte[] pixels =
        renderer.render(scenes.of(request.state), request.view, wide, high, isAntialiased);
    PaletteData blueGreenRed = new PaletteData(0xFF00, 0xFF0000, 0xFF000000);
    ImageData data = new ImageData(wide, high, 32, blueGreenRed, 4, pixels);
    int drawn = request.zoom;
    ImageDataProvider scaled =
        zoom -> zoom == drawn ? data : data.scaledTo(wide * zoom / drawn, high * zoom / drawn);
    return new Image(display, scaled);
  }

  private void onFrameRendered(Frame frame, long time) {
    isAntialiasingFast = frame.isAntialiased ? time < FAST_FRAME_NANOSECONDS : isAntialiasingFast;
    isDrawing = false;
    replace(frame);
    if (canvas.isDisposed()) {
      replace(null);
      return;
    }
    canvas.redraw();
    if (!frame.showsSameAs(requested)) {
      renderRequested(isAntialiasingFast);
    } else if (!frame.isAntialiased && !session.cage().isDragging()) {
      canvas.getDisplay().timerExec(ANTIALIAS_DELAY_MILLISECONDS, smoothing);
    }
  }

  private void replace(@Nullable Frame frame) {
    Optional.ofNullable(last).map(Frame::image).ifPresent(Image::dispose);
    last = frame;
  }
}
