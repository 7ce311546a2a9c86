package dev.lockstep.bridge.internal.plan;

import java.time.Duration;

/**
 * The wall time of a whole command.
 *
 * @param startNanos when the command began, by {@link System#nanoTime}
 */
public record TotalBudget(Duration time, long startNanos) {
  /** Returns the moment by which the command is to have ended. */
  public long endNanos() {
    return startNanos + time.toNanos();
  }
}
