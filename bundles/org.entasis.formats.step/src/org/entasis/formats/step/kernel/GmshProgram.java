package org.entasis.formats.step.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds gmsh: in the installation, then at ENTASIS_GMSH, then at the path chosen in the workbench,
 * and then on the PATH.
 */
final class GmshProgram {
  private static final String NAME = File.separatorChar == '\\' ? "gmsh.exe" : "gmsh";

  /** The set-up script's output. It runs only once, since a failure can take minutes. */
  private static @Nullable String setUp;

  private GmshProgram() {}

  /** Throws {@link KernelFault} if there is none, and none can be installed. */
  static File find() {
    return installed()
        .or(GmshProgram::setUp)
        .orElseThrow(
            () ->
                new KernelFault(
                    "STEP needs the CAD kernel gmsh, which was not found. Get it from gmsh.info, or with 'sudo apt-get install gmsh'. If it is not on the PATH, set ENTASIS_GMSH to the program, or choose it in the workbench's File menu.",
                    true));
  }

  private static Optional<File> installed() {
    String home = System.getProperty("entasis.home");
    Optional<File> bundled =
        program(home == null ? null : new File(home, "kernel/bin/" + NAME).getPath());
    String named = requireNonNullElse(System.getenv("ENTASIS_GMSH"), "");
    if (bundled.isPresent() || named.isEmpty()) {
      return bundled.or(() -> program(System.getProperty("entasis.gmsh"))).or(() -> onPath(NAME));
    }
    Optional<File> found = program(named).or(() -> onPath(named));
    if (found.isEmpty()) {
      throw new KernelFault(
          "STEP needs the CAD kernel gmsh, and ENTASIS_GMSH names "
              + named
              + ", which is no program. Set it to gmsh's path, or unset it.",
          true);
    }
    return found;
  }

  static Optional<File> onPath(String name) {
    return Arrays.stream(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> program(new File(folder, name).getPath()).stream())
        .findFirst();
  }

  private static Optional<File> program(@Nullable String path) {
    return Optional.ofNullable(path).map(File::new).filter(File::isFile).filter(File::canExecute);
  }

  /** A checkout's launcher names a script that installs gmsh, says so, and prints its path. */
  private static synchronized Optional<File> setUp() {
    String script = System.getenv("ENTASIS_KERNEL_SETUP");
    if (setUp == null && script != null) {
      try {
        Process process =
            new ProcessBuilder(script).redirectError(ProcessBuilder.Redirect.INHERIT).start();
        process.getOutputStream().close();
        setUp = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      } catch (IOException e) {
        setUp = "";
      }
    }
    return program(setUp);
  }
}
