package org.entasis.formats.step.kernel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts and ends the kernel's process, so that it never outlives ours. */
final class KernelProcess {
  /**
   * Starts a watchdog that reads our pipe, and then execs gmsh. The pipe closes however the JVM
   * ends, and the watchdog then kills gmsh and its process group.
   */
  private static final String WATCHDOG_SCRIPT =
"""
exec 3<&0 </dev/null
(trap '' HUP INT TERM; read -r line <&3; kill -s KILL -- -$$ $$) &
exec "$@" 3<&-
""";

  /** The signals that stop a process from outside, by exit status. A crash has others. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(129, "SIGHUP", 130, "SIGINT", 131, "SIGQUIT", 137, "SIGKILL", 143, "SIGTERM");

  private KernelProcess() {}

  /** Runs a script in a folder. On Windows, the launcher's job object replaces the watchdog. */
  static Process start(File program, Path folder, String script) throws IOException {
    List<String> command = new ArrayList<>();
    if (File.separatorChar == '/') {
      GmshProgram.onPath("setsid").map(File::getAbsolutePath).ifPresent(command::add);
      command.addAll(List.of("/bin/sh", "-c", WATCHDOG_SCRIPT, "kernel"));
    }
    command.addAll(List.of(program.getPath(), script, "-"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // gmsh looks here first for the user's own options. HOME stays, since Python finds pip's gmsh
    // by it.
    builder.environment().put("GMSH_HOME", folder.toString());
    return builder.start();
  }

  /** The signal by which someone else has ended a process. */
  static Optional<String> signal(Process ended) {
    return Optional.ofNullable(SIGNALS.get(ended.exitValue()));
  }

  /** The program may be a script that has started the real one. */
  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
