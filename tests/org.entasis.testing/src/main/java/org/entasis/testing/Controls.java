package org.entasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.entasis.geometry.Box;

/** What a window shows, as its {@link Inspector} tells it. */
public final class Controls {
  private final Path portFile;

  /**
   * One visible thing.
   *
   * @param area in points on the screen
   */
  public record Control(String kind, String name, String value, Box area) {}

  /** Packs the inspector into a folder of plug-ins. */
  Controls(Path folder) throws IOException {
    portFile = Files.createDirectories(folder).resolve("port");
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "org.entasis.testing;singleton:=true",
            "Require-Bundle",
            "org.eclipse.ui")
        .forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("inspector.jar")), manifest);
        InputStream code = Controls.class.getResourceAsStream("Inspector.class")) {
      jar.putNextEntry(new JarEntry("org/entasis/testing/Inspector.class"));
      code.transferTo(jar);
      jar.putNextEntry(new JarEntry("plugin.xml"));
      jar.write(
          "<?eclipse version=\"3.4\"?><plugin><extension point=\"org.eclipse.ui.startup\"><startup class=\"org.entasis.testing.Inspector\"/></extension></plugin>"
              .getBytes(UTF_8));
    }
  }

  String javaOption() {
    return "-D" + Inspector.PORT_FILE + "=" + portFile;
  }

  /** Empty until the window is up. */
  public List<Control> all() {
    try (Socket socket =
        new Socket(
            InetAddress.getLoopbackAddress(),
            Integer.parseInt(Files.readString(portFile).strip()))) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split("\t"))
          .map(
              parts -> {
                double[] numbers =
                    Arrays.stream(parts, 3, 7).mapToDouble(Double::parseDouble).toArray();
                return new Control(
                    parts[0],
                    parts[1],
                    parts[2],
                    new Box(
                        Arrays.copyOf(numbers, 2),
                        new double[] {numbers[0] + numbers[2], numbers[1] + numbers[3]}));
              })
          .toList();
    } catch (IOException | NumberFormatException e) {
      return List.of();
    }
  }

  /** Those whose kind and whole name match patterns. */
  public List<Control> find(String kind, String name) {
    return all().stream()
        .filter(each -> each.kind.matches(kind) && each.name.matches(name))
        .toList();
  }

  /** In milliseconds: the longest that the UI thread has been held since the last look. */
  public double longestHold() {
    return Double.parseDouble(find("held", "held").get(0).value);
  }
}
