package org.entasis.cli.internal;

import java.util.concurrent.CompletableFuture;

/** Turns Ctrl-C into a request to stop, and keeps the JVM up until the command has ended. */
final class Interruption {
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile boolean isRequested;

  boolean isRequested() {
    return isRequested;
  }

  /** From now on an interruption waits for {@link #end}, and the process exits with its status. */
  void watch(Runnable acknowledge) {
    Runnable hook =
        () -> {
          if (!status.isDone()) {
            isRequested = true;
            acknowledge.run();
            Runtime.getRuntime().halt(status.join());
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook));
  }

  void end(int exitStatus) {
    status.complete(exitStatus);
  }
}
