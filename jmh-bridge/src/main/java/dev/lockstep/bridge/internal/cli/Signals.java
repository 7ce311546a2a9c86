package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.bridge.internal.host.Cancellation;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;

/** Turns Ctrl-C and SIGTERM into a cancellation, and ends the JVM within two seconds of them. */
final class Signals {
  /** The time to save and report what was measured. Then the charts that are left are given up. */
  private static final long REPORTING_MILLIS = 900;

  /** The time after that, which also ends a command that waits for a pipe. */
  private static final long CLOSING_MILLIS = 700;

  private Signals() {}

  private static int stop(Cancellation cancellation, CompletableFuture<Integer> status) {
    cancellation.cancel();
    killChildren();
    int inTime =
        status.copy().completeOnTimeout(-1, REPORTING_MILLIS, TimeUnit.MILLISECONDS).join();
    if (inTime >= 0) {
      return inTime;
    }
    cancellation.hurry();
    status.completeOnTimeout(-1, CLOSING_MILLIS, TimeUnit.MILLISECONDS).join();
    killChildren();
    return Outcome.NOT_JUDGED;
  }

  private static void killChildren() {
    ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
  }

  @SuppressWarnings("SystemExitOutsideMain")
  static void exitWith(ToIntFunction<Cancellation> command) {
    Cancellation cancellation = new Cancellation();
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!status.isDone()) {
                    // A JVM that a signal ends would otherwise exit with 128 plus its number.
                    Runtime.getRuntime().halt(stop(cancellation, status));
                  }
                }));
    int exit = Outcome.NOT_JUDGED;
    try {
      exit = command.applyAsInt(cancellation);
    } finally {
      status.complete(exit);
    }
    System.exit(exit);
  }
}
