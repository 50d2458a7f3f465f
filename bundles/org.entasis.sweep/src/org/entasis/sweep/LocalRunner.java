package org.entasis.sweep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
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
import java.util.stream.Stream;
import org.entasis.workflow.progress.Progress;

/**
 * Runs as many at once as there are cores, and as fit in the memory at hand.
 *
 * @param command starts Entasis
 */
public record LocalRunner(List<String> command, int cores) implements Runner {
  private static final String OPTIONS = "ENTASIS_JAVA_OPTIONS";

  /** What a JVM takes besides its heap. */
  private static final double OVERHEAD = 250e6;

  private record Child(Order order, double heap) {}

  /** No more than this JVM may use itself, so that -Xmx limits a whole sweep. */
  private static double memoryAtHand() {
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
  public void run(List<Order> orders, Progress progress, BiConsumer<Order, String> ended)
      throws IOException, InterruptedException {
    double budget = memoryAtHand();
    int slots = Math.min(cores, orders.size());
    Deque<Order> waiting = new ArrayDeque<>(orders);
    Map<Process, Child> running = new HashMap<>();
    BlockingQueue<Process> exits = new LinkedBlockingQueue<>();
    try {
      while (!progress.isCancelled() && !(waiting.isEmpty() && running.isEmpty())) {
        double heap =
            waiting.isEmpty()
                ? 0
                : Math.min(
                    budget, Math.max(waiting.getFirst().memory(), budget / slots - OVERHEAD));
        double used = running.values().stream().mapToDouble(child -> child.heap + OVERHEAD).sum();
        if (heap > 0
            && (running.isEmpty()
                || running.size() < slots && used + heap + OVERHEAD <= 1.001 * budget)) {
          Order order = waiting.remove();
          long threads = Math.round(cores * (heap + OVERHEAD) / budget);
          Process process = start(order, heap, (int) Math.max(1, Math.min(cores, threads)));
          running.put(process, new Child(order, heap));
          process.onExit().thenAccept(exits::add);
        } else {
          Process process = exits.poll(200, TimeUnit.MILLISECONDS);
          if (process != null && !progress.isCancelled()) {
            ended.accept(
                requireNonNull(running.remove(process)).order,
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

  private Process start(Order order, double heap, int threads) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(
                        command.stream(),
                        Stream.of("--threads=" + threads, Sweep.WORKER, order.folder().toString()))
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(order.folder().resolve("log.txt").toFile());
    builder.environment().merge(OPTIONS, " -Xmx" + (long) (heap / (1 << 20)) + "m", String::concat);
    return builder.start();
  }
}
