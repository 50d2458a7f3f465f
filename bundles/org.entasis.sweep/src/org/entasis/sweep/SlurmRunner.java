package org.entasis.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.workflow.progress.Progress;

/**
 * Runs a sweep as Slurm job arrays. Every path reaches a job as an argument, so no shell ever
 * parses one.
 *
 * @param command starts Entasis on a node
 * @param options for sbatch
 * @param folder the sweep's, which the nodes share
 */
public record SlurmRunner(List<String> command, int threads, List<String> options, Path folder)
    implements Runner {
  private static final int MAX_ARRAY_SIZE = 1000;
  private static final int MAX_FAILED_POLLS = 60;
  private static final Pattern JOB_LIMIT =
      Pattern.compile("(?i)MaxSubmit|GrpSubmit|job submit limit");

  /** Environment variables that would hide our jobs from squeue, or make a command block. */
  private static final Pattern USER_DEFAULTS =
      Pattern.compile("(SQUEUE|SCANCEL|SCONTROL|SACCT)_.*|SBATCH_WAIT");

  private static final Set<String> TERMINAL_STATES =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  private static final String SCRIPT =
      """
      #!/usr/bin/env bash
      # Arguments: the sweep's folder, the number of runs, each run's name, and then the command.
      names=("${@:3:$2}")
      run=$1/${names[SLURM_ARRAY_TASK_ID]}
      exec "${@:$2+3}" "$run" >"$run/log.txt" 2>&1
      """;

  private record Reply(int status, String text) {}

  private Reply call(String... words) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(USER_DEFAULTS.asMatchPredicate());
    // The other commands must look at the cluster that sbatch submits to.
    Optional.ofNullable(environment.get("SBATCH_CLUSTERS"))
        .ifPresent(clusters -> environment.put("SLURM_CLUSTERS", clusters));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      String advice = "Run this on the cluster's login node, or leave out --on slurm.";
      throw fault("Slurm's " + words[0] + " is not on the PATH. " + advice);
    }
    String text = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    return new Reply(process.waitFor(), text);
  }

  private BadInput fault(String message) {
    return new BadInput(Place.startOf(folder), message);
  }

  /** The name comes from the folder, so it also finds the jobs that a killed sweep left. */
  private String jobName() {
    return "entasis-"
        + UUID.nameUUIDFromBytes(folder.toString().getBytes(UTF_8)).toString().substring(0, 13);
  }

  private void cancel() throws IOException, InterruptedException {
    call("scancel", "--name=" + jobName(), "--user=" + System.getProperty("user.name"));
  }

  @Override
  public void run(List<Job> jobs, Progress progress, BiConsumer<Job, String> ended)
      throws IOException, InterruptedException {
    int size = largestArray(call("scontrol", "show", "config").text);
    UserFiles.replace(folder.resolve("job.sh"), SCRIPT);
    cancel();
    Map<String, Job> tasks = new LinkedHashMap<>();
    int next = 0;
    int failedPolls = 0;
    try {
      for (int poll = 0;
          !progress.isCancelled() && (next < jobs.size() || !tasks.isEmpty());
          poll++) {
        while (next < jobs.size() && !progress.isCancelled()) {
          List<Job> batch = jobs.subList(next, Math.min(jobs.size(), next + size));
          if (submit(batch, tasks, progress)) {
            next += batch.size();
          } else if (tasks.isEmpty()) {
            // With none of ours in the queue, the array itself is past a limit on submitted jobs.
            size = Math.max(1, batch.size() / 2);
          } else {
            break;
          }
        }
        // The polling interval grows from 1 to 10 seconds, to spare a busy controller.
        for (int tick = 0; tick < Math.min(50, 5 + poll / 10) && !progress.isCancelled(); tick++) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        }
        Reply queue =
            call(
                "squeue",
                "--all",
                "--noheader",
                "--array",
                "--states=all",
                "--name=" + jobName(),
                "--format=%F_%K %T");
        failedPolls = queue.status == 0 ? 0 : failedPolls + 1;
        if (failedPolls > MAX_FAILED_POLLS) {
          throw fault("Slurm does not answer: " + queue.text + ". Run the sweep again to go on.");
        }
        if (failedPolls == 0) {
          collect(queue.text, tasks, ended);
        }
      }
    } finally {
      if (!tasks.isEmpty() || progress.isCancelled()) {
        cancel();
      }
    }
  }

  /** The largest job array that the cluster's limits on arrays and on the queue allow. */
  private static int largestArray(String settings) {
    Pattern limit =
        Pattern.compile("(?:MaxArraySize|MaxJobCount|max_array_tasks)\\s*=\\s*(\\d{1,9})");
    IntStream sizes =
        limit.matcher(settings).results().mapToInt(found -> Integer.parseInt(found.group(1)));
    return Math.max(1, sizes.reduce(MAX_ARRAY_SIZE, Math::min));
  }

  /** False if the queue has no room for so many. */
  private boolean submit(List<Job> batch, Map<String, Job> tasks, Progress progress)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=" + jobName()));
    words.add("--array=0-" + (batch.size() - 1));
    words.addAll(List.of("--cpus-per-task=" + threads, "--output=/dev/null"));
    words.addAll(options);
    Stream.of(folder.resolve("job.sh"), folder, batch.size())
        .forEach(each -> words.add(each.toString()));
    batch.forEach(job -> words.add(String.valueOf(job.folder().getFileName())));
    words.addAll(command);
    words.addAll(List.of("--threads=" + threads, Sweep.WORKER));
    Reply reply = call(words.toArray(String[]::new));
    Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(reply.text);
    if (reply.status != 0 || !id.find()) {
      boolean mayFitSmaller = batch.size() > 1 && JOB_LIMIT.matcher(reply.text).find();
      if (tasks.isEmpty() && !progress.isCancelled() && !mayFitSmaller) {
        String advice = "Check --partition, --time, --account and --mem.";
        throw fault("Slurm refused the jobs: " + reply.text.replace('\n', ' ') + ". " + advice);
      }
      return false;
    }
    IntStream.range(0, batch.size()).forEach(i -> tasks.put(id.group(1) + "_" + i, batch.get(i)));
    progress.note("Submitted job " + id.group(1) + ", an array of " + batch.size() + ".");
    return true;
  }

  private static void collect(String queue, Map<String, Job> tasks, BiConsumer<Job, String> ended) {
    Map<String, String> states = new HashMap<>();
    queue
        .lines()
        .map(line -> line.strip().split(" ", 2))
        .forEach(words -> states.put(words[0], words[words.length - 1]));
    for (String task : List.copyOf(tasks.keySet())) {
      String state = states.get(task);
      if (state == null || TERMINAL_STATES.contains(state)) {
        String ending = "Slurm ended job " + task + (state == null ? "" : " as " + state);
        ended.accept(
            requireNonNull(tasks.remove(task)),
            ending + " before it had a result. See its log.txt, and --time and --mem.");
      }
    }
  }
}
