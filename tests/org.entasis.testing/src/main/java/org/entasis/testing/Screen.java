package org.entasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.entasis.geometry.Box;

/**
 * A virtual X display of its own with a window manager, whose pixels are read from the server's
 * frame buffer.
 */
public final class Screen implements AutoCloseable {
  private final Process server;
  private final Process manager;
  private final String display;
  private final ByteBuffer frame;
  private final int width;
  private final int height;
  private final int start;

  public Screen(Path folder, int width, int height) throws IOException {
    this.width = width;
    this.height = height;
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-nocursor",
                "-screen",
                "0",
                width + "x" + height + "x24",
                "-fbdir",
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    display = ":" + server.inputReader().readLine();
    manager = manager(folder, display);
    try (FileChannel channel = FileChannel.open(folder.resolve("Xvfb_screen0"))) {
      frame =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    // The pixels follow a header and a colour table, whose sizes are written big end first.
    start = Integer.reverseBytes(frame.getInt(0)) + 12 * Integer.reverseBytes(frame.getInt(76));
  }

  /** It hands the keyboard back when a dialog closes. It draws no frames and takes no keys. */
  private static Process manager(Path folder, String display) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("openbox.xml"),
            """
 <openbox_config xmlns="http://openbox.org/3.4/rc">
   <theme><keepBorder>no</keepBorder></theme>
   <applications><application class="*"><decor>no</decor></application></applications>
 </openbox_config>
 """);
    ProcessBuilder builder =
        new ProcessBuilder(
                "openbox", "--config-file", settings.toString(), "--startup", "echo ready")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(Map.of("DISPLAY", display, "HOME", folder.toString()));
    Process started = builder.start();
    if (started.inputReader().lines().noneMatch("ready"::equals)) {
      throw new IOException("openbox did not start");
    }
    return started;
  }

  public String display() {
    return display;
  }

  public int pixel(int x, int y) {
    return frame.getInt(start + 4 * (y * width + x)) & 0xFFFFFF;
  }

  /**
   * The rectangle around the tallest block of rows that each have a long run of a colour, or null.
   */
  public Box find(int colour) {
    Box best = null;
    Box block = null;
    for (int y = 0; y < height; y++) {
      Box row = null;
      for (int x = 0, run = 0; x < width; x++) {
        run = pixel(x, y) == colour ? run + 1 : 0;
        if (run >= 8 && (x + 1 == width || pixel(x + 1, y) != colour)) {
          row =
              new Box(
                  new double[] {row == null ? x - run + 1 : row.min()[0], y},
                  new double[] {x + 1, y + 1});
        }
      }
      block = row == null || block == null ? row : block.union(row);
      best = block != null && (best == null || block.extent(1) > best.extent(1)) ? block : best;
    }
    return best;
  }

  public void save(Path png) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, width * height)
        .forEach(i -> image.setRGB(i % width, i / width, pixel(i % width, i / width)));
    ImageIO.write(image, "png", png.toFile());
  }

  /** Runs xdotool, whose mouse and key events are real ones, and returns what it prints. */
  public String tool(Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of("xdotool"), Arrays.stream(words).map(String::valueOf))
                    .toList())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("DISPLAY", display);
    try (InputStream out = builder.start().getInputStream()) {
      return new String(out.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    manager.destroy();
    server.destroy();
    server.onExit().join();
  }
}
