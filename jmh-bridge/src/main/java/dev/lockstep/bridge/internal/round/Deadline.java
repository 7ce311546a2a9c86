package dev.lockstep.bridge.internal.round;

/**
 * The moment after which no fork gets a turn. The round that it cuts off is lost, and nothing else.
 *
 * @param nanos the time from {@code start} on, or {@link Long#MAX_VALUE} for any
 * @param spareNanos the time after it that is kept for profiles, which are worth nothing without a
 *     verdict
 */
public record Deadline(Rig clock, long start, long nanos, long spareNanos) {
  public Deadline withSpare() {
    return new Deadline(clock, start, nanos + spareNanos, 0);
  }

  public long nanosLeft() {
    return nanos == Long.MAX_VALUE ? nanos : Math.max(0, nanos - (clock.nanoTime() - start));
  }
}
