package org.entasis.cli.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The main class on every system. Equinox does not verify its cache, so each start gets a private
 * copy, restored from a checksummed {@link CacheSnapshot}.
 */
public final class Launcher {
  /** Equinox's exit status when it could not start. Its log is then in the configuration area. */
  private static final int NOT_STARTED = 13;

  private Launcher() {}

  /** The property entasis.cache names the snapshot's file. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    int status;
    try {
      status = run(arguments);
    } catch (IOException e) {
      System.err.println(
          "entasis: neither the cache folder nor "
              + System.getProperty("java.io.tmpdir")
              + " can be written to. Make room there, or point XDG_CACHE_HOME at another folder.");
      status = 1;
    }
    System.exit(status);
  }

  private static int run(String[] arguments) throws IOException, ReflectiveOperationException {
    Path file = Path.of(System.getProperty("entasis.cache")).toAbsolutePath();
    CacheSnapshot snapshot = new CacheSnapshot(file);
    ConfigurationArea area;
    try {
      area = ConfigurationArea.in(file.resolveSibling("running"), snapshot);
    } catch (IOException e) {
      area = ConfigurationArea.temporary(snapshot);
    }
    List<String> all = new ArrayList<>(List.of("-configuration", area.path().toString()));
    all.addAll(List.of(arguments));
    Class<?> equinox = Class.forName("org.eclipse.equinox.launcher.Main");
    Object main = equinox.getConstructor().newInstance();
    Object words = all.toArray(String[]::new);
    int status = (int) equinox.getMethod("run", String[].class).invoke(main, words);
    if (status == NOT_STARTED) {
      snapshot.discard();
    } else {
      snapshot.save(area.path());
      area.delete();
    }
    return status;
  }
}
