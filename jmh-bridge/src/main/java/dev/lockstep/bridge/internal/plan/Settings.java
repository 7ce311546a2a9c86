package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Config;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of the schedule beyond JMH's own options. Null leaves the choice to Lockstep.
 *
 * @param budget the wall time for a suite
 * @param across the parameter whose values are the functions, or {@link Across#CLASSES}
 * @param jobs the most suites that are measured at once
 */
public record Settings(
    @Nullable Duration budget,
    @Nullable TotalBudget totalBudget,
    Config.@Nullable Interleave interleave,
    @Nullable String across,
    @Nullable ShardChoice shard,
    Seed seed,
    Set<Switch> switches,
    int jobs) {

  /** The flags that take no value, under their names on the command line. */
  public enum Switch {
    AS_ANNOTATED,
    ALL_PAIRS,
    NO_PIN,
    NO_CONTROL,
    NO_RANDOM_LAYOUT,
    NO_JVM_TUNING,

    SCREEN,
    AFFECTED,
    RESUME,
    /** No flag: the caller has traced the benchmarks already. */
    UNTRACED
  }

  /** The seed of all orders and layouts, and whether the user chose it. */
  public record Seed(long value, boolean given) {
    /** Without one that is given, draws one that every JSON reader keeps exact. */
    public static Seed of(@Nullable Long given) {
      return new Seed(
          given == null ? ThreadLocalRandom.current().nextLong(1_000_000_000L) : given,
          given != null);
    }
  }

  public Settings {
    switches = Set.copyOf(switches);
  }

  public boolean has(Switch flag) {
    return switches.contains(flag);
  }

  public Settings with(Switch flag, boolean given) {
    Set<Switch> all = new HashSet<>(switches);
    all.addAll(given ? Set.of(flag) : Set.of());
    return new Settings(budget, totalBudget, interleave, across, shard, seed, all, jobs);
  }

  public Settings withSeed(long value) {
    return new Settings(
        budget, totalBudget, interleave, across, shard, Seed.of(value), switches, jobs);
  }
}
