package dev.lockstep.bridge.internal.host;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends processes. */
final class Processes {
  private Processes() {}

  /** Ends a process and all that it started. */
  static void killTree(ProcessHandle process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    awaitExit(List.of(process), Duration.ofSeconds(5));
  }

  /** Waits even in an interrupted thread, because this is how a cancelled run cleans up. */
  static void awaitExit(List<ProcessHandle> processes, Duration longest) {
    boolean interrupted = Thread.interrupted();
    long start = System.nanoTime();
    while (processes.stream().anyMatch(ProcessHandle::isAlive)
        && System.nanoTime() - start < longest.toNanos()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
