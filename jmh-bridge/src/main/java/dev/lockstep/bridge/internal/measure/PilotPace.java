package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Chooses the counts and times that flags and annotations leave open, before anything is known. */
final class PilotPace {
  private static final long MILLISECOND = 1_000_000;
  static final long TRIAL_TIME = 10 * MILLISECOND;

  /** A profiler's figures include JMH's work around each iteration, which a longer one dilutes. */
  private static final long PROFILED_TRIAL_TIME = 50 * MILLISECOND;

  /**
   * JMH samples the first, cold call of every iteration, and 20 to 40 calls for each millisecond of
   * it. Only a long iteration keeps that call out of the mean and the high percentiles.
   */
  private static final long SAMPLED_TRIAL_TIME = 100 * MILLISECOND;

  private static final long BASELINE_TRIAL_TIME = MILLISECOND;
  private static final long BASELINE_WARMUP_STEP = 10 * MILLISECOND;
  private static final long PILOT_WARMUP = 1500 * MILLISECOND;
  private static final long SHORTEST_WARMUP_LIMIT = 2500 * MILLISECOND;
  private static final int PILOT_TRIALS = 12;

  private PilotPace() {}

  /** Returns the members of the pilot, or of every round if nothing is left open. */
  static List<Member> members(SuitePlan suite, int cpus) {
    int side = Math.max(1, cpus / suite.threads());
    int waves = (suite.functions().size() + side - 1) / side;
    long limit =
        Math.max(
            SHORTEST_WARMUP_LIMIT, suite.budgetNanos() / (2L * SuitePlan.FEWEST_ROUNDS * waves));
    List<Member> members = new ArrayList<>();
    for (FunctionPlan function : suite.functions()) {
      Counts counts = function.counts();
      // A flat curve does not prove a steady state, so the pilot sees all of an annotated warm-up.
      long least =
          counts.warmup() instanceof Warmup.UntilSteady rule && rule.annotated()
              ? rule.ceilingNanos()
              : PILOT_WARMUP;
      members.add(
          new Member(
              function.name(),
              function.fork(),
              counts.warmup(),
              least,
              limit,
              Objects.requireNonNullElse(counts.trials(), PILOT_TRIALS),
              Objects.requireNonNullElse(counts.trialTimeNanos(), trialTime(function.fork())),
              Objects.requireNonNullElse(counts.rounds(), Integer.MAX_VALUE),
              false));
    }
    int trials = members.stream().mapToInt(Member::trials).max().orElseThrow();
    boolean singleShot = suite.mode() == Mode.SINGLE_SHOT_TIME;
    long baselineTime =
        switch (suite.mode()) {
          case SINGLE_SHOT_TIME, SAMPLE_TIME -> members.get(0).trialTimeNanos();
          case THROUGHPUT, AVERAGE_TIME -> BASELINE_TRIAL_TIME;
        };
    Warmup warmup =
        singleShot
            ? members.get(0).warmup()
            : new Warmup.UntilSteady(BASELINE_WARMUP_STEP, 1, PILOT_WARMUP, false);
    suite
        .baselines()
        .forEach(
            (name, fork) ->
                members.add(
                    new Member(
                        name,
                        fork,
                        warmup,
                        0,
                        PILOT_WARMUP,
                        trials,
                        baselineTime,
                        Integer.MAX_VALUE,
                        false)));
    return members;
  }

  private static long trialTime(ForkSpec fork) {
    if (fork.mode() == Mode.SAMPLE_TIME) {
      return SAMPLED_TRIAL_TIME;
    }
    return fork.profiled() ? PROFILED_TRIAL_TIME : TRIAL_TIME;
  }
}
