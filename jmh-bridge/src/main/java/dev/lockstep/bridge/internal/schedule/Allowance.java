package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.bridge.internal.round.RoundRun;

/** The wall time that a suite may take, and what it has taken, in earlier commands too. */
final class Allowance {
  private long limitNanos;
  private boolean last = true;
  private long spentNanos;
  private long roundsNanos;
  private int rounds;

  Allowance(long limitNanos, long spentNanos) {
    this.limitNanos = limitNanos;
    this.spentNanos = spentNanos;
  }

  /** Sets the time in all. Unless it is the last, the suite pauses there and may get more. */
  void extend(long limitNanos, boolean last) {
    this.limitNanos = limitNanos;
    this.last = last;
  }

  void spend(long nanos) {
    spentNanos += nanos;
  }

  /** Learns what a round of the test takes. */
  void timed(RoundRun round) {
    roundsNanos += round.wallNanos();
    rounds++;
  }

  long limitNanos() {
    return limitNanos;
  }

  boolean isLast() {
    return last;
  }

  long spentNanos() {
    return spentNanos;
  }

  long nanosLeft() {
    return limitNanos - spentNanos;
  }

  /** Returns the usual wall time of a round, or 0 before the first. */
  long roundNanos() {
    return roundsNanos / Math.max(1, rounds);
  }
}
