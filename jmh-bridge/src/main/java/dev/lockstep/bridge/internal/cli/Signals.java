package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.host.Cancellation;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;

/**
 * Turns Ctrl-C and SIGTERM into a cancellation, and keeps the JVM alive until the finished rounds
 * are reported.
 */
final class Signals {
  private static final Duration LONGEST_REPORTING = Duration.ofMinutes(2);

  private Signals() {}

  @SuppressWarnings("SystemExitOutsideMain")
  static void exitWith(ToIntFunction<Cancellation> command) {
    Cancellation cancellation = new Cancellation();
    CountDownLatch done = new CountDownLatch(1);
    AtomicInteger status = new AtomicInteger(ExitStatus.INCOMPLETE);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (done.getCount() > 0) {
                    cancellation.cancel();
                    try {
                      if (!done.await(LONGEST_REPORTING.toSeconds(), TimeUnit.SECONDS)) {
                        status.set(ExitStatus.INCOMPLETE);
                      }
                    } catch (InterruptedException e) {
                      Thread.currentThread().interrupt();
                    }
                    // A JVM that a signal ends would otherwise exit with 128 plus its number.
                    Runtime.getRuntime().halt(status.get());
                  }
                }));
    try {
      status.set(command.applyAsInt(cancellation));
    } finally {
      done.countDown();
    }
    System.exit(status.get());
  }
}
