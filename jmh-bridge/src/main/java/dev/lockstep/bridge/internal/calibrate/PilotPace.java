package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.control.ControlTuning;
import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.Member;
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
  private PilotPace() {}

  /** Returns the members of the pilot, or of every round if nothing is left open. */
  static List<Member> members(SuitePlan suite, int cpus) {
    int side = Math.max(1, cpus / suite.threads());
    int waves = (suite.functions().size() + side - 1) / side;
    long limit =
        Math.max(
            CalibrateTuning.SHORTEST_WARMUP_LIMIT,
            suite.budgetNanos() / (2L * SuitePlan.FEWEST_ROUNDS * waves));
    List<Member> members = new ArrayList<>();
    for (FunctionPlan function : suite.functions()) {
      Counts counts = function.counts();
      // A flat curve does not prove a steady state, so the pilot sees all of an annotated warm-up.
      long least =
          counts.warmup() instanceof Warmup.UntilSteady rule && rule.annotated()
              ? rule.ceilingNanos()
              : CalibrateTuning.PILOT_WARMUP;
      members.add(
          new Member(
              function.name(),
              function.fork(),
              new Member.Warming(counts.warmup(), Age.ofTime(least), limit),
              new Member.Turns(
                  Objects.requireNonNullElse(counts.trials(), ControlTuning.PILOT_TRIALS),
                  Objects.requireNonNullElse(counts.trialTimeNanos(), trialTime(function.fork()))),
              Objects.requireNonNullElse(counts.rounds(), Integer.MAX_VALUE),
              false));
    }
    int trials = members.stream().mapToInt(member -> member.turns().count()).max().orElseThrow();
    boolean singleShot = suite.mode() == Mode.SINGLE_SHOT_TIME;
    long baselineTime =
        switch (suite.mode()) {
          case SINGLE_SHOT_TIME, SAMPLE_TIME -> members.get(0).turns().timeNanos();
          case THROUGHPUT, AVERAGE_TIME -> CalibrateTuning.BASELINE_TRIAL_TIME;
        };
    Warmup warmup =
        singleShot
            ? members.get(0).warmup()
            : new Warmup.UntilSteady(
                CalibrateTuning.BASELINE_WARMUP_STEP, 1, CalibrateTuning.PILOT_WARMUP, false);
    suite
        .baselines()
        .forEach(
            (name, fork) ->
                members.add(
                    new Member(
                        name,
                        fork,
                        new Member.Warming(warmup, Age.ZERO, CalibrateTuning.PILOT_WARMUP),
                        new Member.Turns(trials, baselineTime),
                        Integer.MAX_VALUE,
                        false)));
    return members;
  }

  /** Returns the member as it takes part in the short rounds of a screen. */
  static Member shortened(Member member, SuitePlan suite) {
    return member.with(
        member.fork().isBaseline()
            ? member.warming()
            : new Member.Warming(
                member.warmup(),
                Age.ofTime(CalibrateTuning.SCREEN_LEAST_WARMUP),
                CalibrateTuning.SCREEN_MOST_WARMUP),
        suite.hasGivenTrials()
            ? member.turns()
            : new Member.Turns(CalibrateTuning.SCREEN_TRIALS, member.turns().timeNanos()));
  }

  private static long trialTime(ForkSpec fork) {
    if (fork.mode() == Mode.SAMPLE_TIME) {
      return CalibrateTuning.SAMPLED_TRIAL_TIME;
    }
    return fork.profiled() ? CalibrateTuning.PROFILED_TRIAL_TIME : CalibrateTuning.TRIAL_TIME;
  }
}
