package dev.lockstep.bridge.harness;

import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.TotalBudget;

/** Copies of settings with one thing changed. */
public final class OtherSettings {
  private OtherSettings() {}

  public static Settings untuned(Settings from) {
    return copy(from, false, from.totalBudget(), from.resume());
  }

  public static Settings within(Settings from, TotalBudget total) {
    return copy(from, from.jvmTuning(), total, from.resume());
  }

  public static Settings resuming(Settings from) {
    return copy(from, from.jvmTuning(), from.totalBudget(), true);
  }

  private static Settings copy(Settings from, boolean tuning, TotalBudget total, boolean resume) {
    return new Settings(
        from.budget(),
        from.asAnnotated(),
        from.interleave(),
        from.pin(),
        from.control(),
        from.randomLayout(),
        from.seed(),
        from.across(),
        from.shard(),
        from.seedGiven(),
        tuning,
        from.screen(),
        total,
        resume);
  }
}
