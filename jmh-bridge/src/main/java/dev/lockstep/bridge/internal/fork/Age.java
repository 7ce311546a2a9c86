package dev.lockstep.bridge.internal.fork;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much a fork has run. The compiler and most caches go by calls, and some state by time.
 *
 * @param nanos the time that JMH measured
 */
public record Age(long nanos, long operations) {
  public static final Age ZERO = new Age(0, 0);

  public static Age ofTime(long nanos) {
    return new Age(nanos, 0);
  }

  /**
   * Gives the functions of a pair, or the sides of one benchmark, the longest time: nothing but
   * their code may set them apart.
   */
  public static Map<String, Age> levelled(Map<String, Age> ages, List<ForkRun> functions) {
    Map<String, Age> levelled = new HashMap<>(ages);
    if (ages.size() == 2
        || functions.stream().anyMatch(fork -> !fork.member.fork().side().name().isEmpty())) {
      Age longer = ofTime(ages.values().stream().mapToLong(Age::nanos).max().orElseThrow());
      levelled.replaceAll((name, own) -> own.max(longer));
    }
    return levelled;
  }

  /** Returns the age that a later fork must reach to be surely as far as one of this age was. */
  public Age withMargin() {
    return new Age(
        (long) (ForkTuning.WARMUP_MARGIN * (double) nanos),
        (long) (ForkTuning.WARMUP_MARGIN * (double) operations));
  }

  public Age max(Age other) {
    return new Age(Math.max(nanos, other.nanos), Math.max(operations, other.operations));
  }
}
