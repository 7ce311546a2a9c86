package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Config;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of the schedule beyond JMH's own options. Null leaves the choice to Lockstep.
 *
 * @param budget the wall time for a suite
 * @param control whether the pilot checks the schedule against an unbroken run
 * @param across the parameter whose values are the functions
 */
public record Settings(
    @Nullable Duration budget,
    boolean asAnnotated,
    Config.@Nullable Interleave interleave,
    boolean pin,
    boolean control,
    boolean randomLayout,
    long seed,
    @Nullable String across,
    @Nullable ShardChoice shard) {

  /** Returns a seed that every JSON reader keeps exact. */
  public static long freshSeed() {
    return ThreadLocalRandom.current().nextLong(1_000_000_000L);
  }
}
