package dev.lockstep.bridge.harness;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import dev.lockstep.bridge.internal.plan.ShardChoice;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import java.time.Duration;
import java.util.Set;

/** Settings with a fixed seed, and copies of them with one thing changed. */
public final class OtherSettings {
  public static final Settings DEFAULTS = of(null, null, null, null);

  private OtherSettings() {}

  public static Settings of(
      Duration budget, Config.Interleave interleave, String across, ShardChoice shard) {
    return new Settings(
        budget, null, interleave, across, shard, new Settings.Seed(1, false), Set.of(), 1);
  }

  public static Settings seeded(Settings from, long seed) {
    return copy(from, from.totalBudget(), new Settings.Seed(seed, false));
  }

  public static Settings untuned(Settings from) {
    return from.with(Switch.NO_JVM_TUNING, true);
  }

  public static Settings within(Settings from, TotalBudget total) {
    return copy(from, total, from.seed());
  }

  public static Settings resuming(Settings from) {
    return from.with(Switch.RESUME, true);
  }

  private static Settings copy(Settings from, TotalBudget total, Settings.Seed seed) {
    return new Settings(
        from.budget(),
        total,
        from.interleave(),
        from.across(),
        from.shard(),
        seed,
        from.switches(),
        from.jobs());
  }

  public static Settings withJobs(Settings from, int jobs) {
    return new Settings(
        from.budget(),
        from.totalBudget(),
        from.interleave(),
        from.across(),
        from.shard(),
        from.seed(),
        from.switches(),
        jobs);
  }
}
