package org.entasis.sweep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.jobs.Job;
import org.entasis.workflow.progress.Progress;

/**
 * Runs a sweep in child processes, as many at once as the cores and the available memory allow.
 *
 * @param command starts Entasis
 */
public record LocalRunner(List<String> command, int cores) implements Runner {
  private static final String OPTIONS = "ENTASIS_JAVA_OPTIONS";

  /** The bytes that a JVM needs besides its heap. */
  private static final double JVM_OVERHEAD = 250e6;

  private record Child(Job job, double heap) {}

  /** 90% of the free memory, capped by this JVM's heap so that -Xmx limits a whole sweep. */
  private static double availableMemory() {
    double allowed = Runtime.getRuntime().maxMemory();
    try {
      Matcher free =
          Pattern.compile("MemAvailable:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/meminfo")));
      return free.find() ? Math.min(allowed, 900 * Double.parseDouble(free.group(1))) : allowed;
    } catch (IOException e) {
      return allowed;
    }
  }

  @Override
  public void run(List<Job> jobs, Progress progress, BiConsumer<Job, String> ended)
      throws IOException, InterruptedException {
    double budget = availableMemory();
    int slots = Math.min(cores, jobs.size());
    Deque<Job> waiting = new ArrayDeque<>(jobs);
    Map<Process, Child> running = new HashMap<>();
    BlockingQueue<Process> exits = new LinkedBlockingQueue<>();
    try {
      while (!progress.isCancelled() && !(waiting.isEmpty() && running.isEmpty())) {
        double evenShare = budget / slots - JVM_OVERHEAD;
        double heap =
            waiting.isEmpty()
                ? 0
                : Math.min(budget, Math.max(waiting.getFirst().memory(), evenShare));
        double used =
            running.values().stream().mapToDouble(child -> child.heap + JVM_OVERHEAD).sum();
        if (heap > 0
            && (running.isEmpty()
                || running.size() < slots && used + heap + JVM_OVERHEAD <= 1.001 * budget)) {
          Job job = waiting.remove();
          long threads = Math.round(cores * (heap + JVM_OVERHEAD) / budget);
          Process process = start(job, heap, (int) Math.max(1, Math.min(cores, threads)));
          running.put(process, new Child(job, heap));
          process.onExit().thenAccept(exits::add);
        } else {
          Process process = exits.poll(200, TimeUnit.MILLISECONDS);
          if (process != null && !progress.isCancelled()) {
            ended.accept(
                requireNonNull(running.remove(process)).job,
                "its process ended with status " + process.exitValue() + ". See its log.txt.");
          }
        }
      }
    } finally {
      for (Process process : running.keySet()) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroyForcibly().onExit().join();
      }
    }
  }

  private Process start(Job job, double heap, int threads) throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--threads=" + threads, Sweep.WORKER, job.folder().toString()));
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.redirectOutput(job.folder().resolve("log.txt").toFile());
    builder.environment().merge(OPTIONS, " -Xmx" + (long) (heap / (1 << 20)) + "m", String::concat);
    return builder.start();
  }
}
