package dev.lockstep.bridge.internal.machine;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends the processes that Lockstep has started. */
public final class Processes {
  /** Children inherit a variable, so it still shows whose they are when their parent has gone. */
  private static final String OWNER = "LOCKSTEP_OWNER";

  private Processes() {}

  /** Makes a process, and all that it will start, belong to a folder. */
  public static ProcessBuilder ownedBy(Path folder, ProcessBuilder process) {
    process.environment().put(OWNER, folder + File.separator);
    return process;
  }

  /** Ends what belongs to a folder or to one inside it. Only Linux tells which processes do. */
  public static void killOwnedBy(Path folder) {
    String mark = "\0" + OWNER + "=" + folder + File.separator;
    List<ProcessHandle> owned =
        ProcessHandle.allProcesses()
            .filter(one -> !one.equals(ProcessHandle.current()))
            .filter(one -> ("\0" + ProcFiles.read(one.pid() + "/environ")).contains(mark))
            .toList();
    owned.forEach(ProcessHandle::destroyForcibly);
    awaitExit(owned, Duration.ofSeconds(1));
  }

  /** Ends a process and all that it started. */
  public static void killTree(ProcessHandle process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    awaitExit(List.of(process), Duration.ofSeconds(5));
  }

  /** Waits even in an interrupted thread, because this is how a cancelled run cleans up. */
  public static void awaitExit(Collection<ProcessHandle> processes, Duration longest) {
    boolean interrupted = Thread.interrupted();
    long start = System.nanoTime();
    while (processes.stream().anyMatch(Processes::isRunning)
        && System.nanoTime() - start < longest.toNanos()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** In a container an orphan that has ended can stay listed, without a command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
