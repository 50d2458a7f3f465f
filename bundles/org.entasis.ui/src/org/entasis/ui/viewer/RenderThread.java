package org.entasis.ui.viewer;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that has the OpenGL context. All views draw on it, so the window never waits for a
 * frame.
 */
public final class RenderThread {
  private static final Executor THREAD =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "entasis-render");
            thread.setDaemon(true);
            return thread;
          });

  private static @Nullable Renderer renderer;
  private static boolean isInitialised;
  private static volatile String name = "";
  private static volatile String failure = "";

  private RenderThread() {}

  public static void execute(Runnable task) {
    THREAD.execute(task);
  }

  /** Makes the context before a view needs it. */
  public static void warmUp() {
    execute(() -> withRenderer(known -> known));
  }

  /** Call it on the render thread only. Returns null if OpenGL fails, which is logged once. */
  public static <T> @Nullable T withRenderer(Function<Renderer, T> drawing) {
    try {
      if (!isInitialised) {
        isInitialised = true;
        renderer = new Renderer();
        name = renderer.name();
      }
      T drawn = renderer == null ? null : drawing.apply(renderer);
      failure = drawn == null ? failure : "";
      return drawn;
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      Throwable cause =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .reduce(e, (outer, inner) -> inner);
      String message = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      String problem = renderer == null ? "OpenGL 3 is not available" : "OpenGL has failed";
      String reason = problem + " (" + message.replaceFirst("(?<=.{80}).+", "…") + ").";
      if (!reason.equals(failure)) {
        ILog.of(RenderThread.class).warn(reason, e);
      }
      failure = reason;
      return null;
    }
  }

  /** Why the last frame could not be drawn, as a sentence. Empty if it could. */
  public static String failure() {
    return failure;
  }

  /** The OpenGL driver's name, or an empty string. */
  public static String name() {
    return name;
  }
}
