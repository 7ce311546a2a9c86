package dev.lockstep.bridge.internal.schedule;

/** The wall time that a suite may take, and what it has taken, in earlier commands too. */
final class Allowance {
  private long limitNanos;
  private boolean last = true;
  private long spentNanos;
  private long roundNanos;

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

  /** Takes what the last round took, or a guess before the first. */
  void expect(long roundNanos) {
    this.roundNanos = roundNanos;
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

  /** Returns the wall time that the next round should take, or 0 if nothing is known. */
  long roundNanos() {
    return roundNanos;
  }
}
