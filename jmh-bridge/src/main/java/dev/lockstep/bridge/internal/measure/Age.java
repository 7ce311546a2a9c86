package dev.lockstep.bridge.internal.measure;

/**
 * How much a fork has run. The compiler and most caches go by calls, and some state by time.
 *
 * @param nanos the time that JMH measured
 */
record Age(long nanos, long operations) {
  static final Age ZERO = new Age(0, 0);

  static Age ofTime(long nanos) {
    return new Age(nanos, 0);
  }

  /** Returns the age that a later fork must reach to be surely as far as one of this age was. */
  Age withMargin() {
    return new Age(
        (long) (Tuning.WARMUP_MARGIN * (double) nanos),
        (long) (Tuning.WARMUP_MARGIN * (double) operations));
  }

  Age max(Age other) {
    return new Age(Math.max(nanos, other.nanos), Math.max(operations, other.operations));
  }
}
