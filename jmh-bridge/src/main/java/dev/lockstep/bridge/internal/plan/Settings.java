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
 * @param across the parameter whose values are the functions, or {@link #ACROSS_CLASSES}
 * @param seedGiven whether the user chose the seed
 * @param jvmTuning whether Lockstep may add JVM flags to the forks
 * @param screen whether {@code --screen} was asked for; see {@link Request#screens}
 * @param resume whether the run goes on from the report in its folder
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
    @Nullable ShardChoice shard,
    boolean seedGiven,
    boolean jvmTuning,
    boolean screen,
    @Nullable TotalBudget totalBudget,
    boolean resume) {
  /** Creates those of a run that gives every suite its own budget, and starts afresh. */
  public Settings(
      @Nullable Duration budget,
      boolean asAnnotated,
      Config.@Nullable Interleave interleave,
      boolean pin,
      boolean control,
      boolean randomLayout,
      long seed,
      @Nullable String across,
      @Nullable ShardChoice shard) {
    this(
        budget,
        asAnnotated,
        interleave,
        pin,
        control,
        randomLayout,
        seed,
        across,
        shard,
        false,
        true,
        false,
        null,
        false);
  }

  /** The value of {@code across} that compares classes. No parameter can have this name. */
  public static final String ACROSS_CLASSES = "class";

  /** Returns a seed that every JSON reader keeps exact. */
  public static long freshSeed() {
    return ThreadLocalRandom.current().nextLong(1_000_000_000L);
  }

  public Settings withSeed(long seed) {
    return new Settings(
        budget,
        asAnnotated,
        interleave,
        pin,
        control,
        randomLayout,
        seed,
        across,
        shard,
        true,
        jvmTuning,
        screen,
        totalBudget,
        resume);
  }

  public Settings withScreen() {
    return new Settings(
        budget,
        asAnnotated,
        interleave,
        pin,
        control,
        randomLayout,
        seed,
        across,
        shard,
        seedGiven,
        jvmTuning,
        true,
        totalBudget,
        resume);
  }
}
