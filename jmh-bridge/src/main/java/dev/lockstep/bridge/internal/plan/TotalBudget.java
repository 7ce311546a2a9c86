package dev.lockstep.bridge.internal.plan;

import java.time.Duration;

/**
 * The wall time of a whole command.
 *
 * @param startNanos when the command began, by {@link System#nanoTime}
 */
public record TotalBudget(Duration time, long startNanos) {
  /** What a total budget keeps for writing the reports and their charts. */
  private static final Duration WRITING = Duration.ofSeconds(2);

  /** The same grows with the suites that the time allows to test. */
  private static final double WRITING_SHARE = 0.01;

  /** A very short budget keeps no more than this share. */
  private static final double MOST_WRITING_SHARE = 0.2;

  /**
   * Returns the time that is left for measuring.
   *
   * @param keptShare the share of the whole that is kept for profiling
   */
  public long measuringNanos(long now, double keptShare) {
    double all = (double) time.toNanos();
    double writing =
        Math.min(MOST_WRITING_SHARE * all, (double) WRITING.toNanos() + WRITING_SHARE * all);
    return Math.max(0, time.toNanos() - (now - startNanos) - (long) (writing + keptShare * all));
  }
}
