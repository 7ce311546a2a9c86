package dev.lockstep.bridge.internal.plan;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.WarmupMode;

/** Reads JMH's options, which have an {@code Optional} of their own. */
final class Flags {
  private Flags() {}

  static <T> Optional<T> of(org.openjdk.jmh.util.Optional<T> flag) {
    return flag.hasValue() ? Optional.of(flag.get()) : Optional.empty();
  }

  static Optional<Long> nanos(org.openjdk.jmh.util.Optional<TimeValue> flag) {
    return of(flag).map(time -> time.convertTo(TimeUnit.NANOSECONDS));
  }

  /**
   * Returns whether forks run other benchmarks before their own: {@code -wmb} or {@code -wm BULK}.
   */
  static boolean bulkWarmup(Options jmh) {
    return !jmh.getWarmupIncludes().isEmpty()
        || jmh.getWarmupMode().orElse(WarmupMode.INDI).isBulk();
  }
}
