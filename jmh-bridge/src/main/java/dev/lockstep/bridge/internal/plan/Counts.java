package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Annotations;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;

/**
 * The counts and times that flags and annotations fix for a function. Null leaves one to the pilot,
 * or for rounds to the stopping rule.
 *
 * @param askedNanos how long the annotations would have a fork measure, or 0 unless they give both
 *     a count and a time
 */
public record Counts(
    Warmup warmup,
    @Nullable Integer trials,
    @Nullable Long trialTimeNanos,
    @Nullable Integer rounds,
    int warmupRounds,
    long askedNanos) {

  /** Short, because JMH's loop is compiled for good only after a few iterations have ended. */
  private static final long WARMUP_STEP = TimeUnit.MILLISECONDS.toNanos(20);

  /** What a given number of warm-up iterations take together, if nothing gives their length. */
  private static final long WARMUP_TOTAL = TimeUnit.SECONDS.toNanos(2);

  private static final int JMH_COUNT = 5;
  private static final long JMH_TIME = TimeUnit.SECONDS.toNanos(10);

  /** How long plain JMH warms a fork up unless it is told otherwise. */
  public static final long JMH_WARMUP_NANOS = JMH_COUNT * JMH_TIME;

  static Counts of(Request request, Annotations annotations, Mode mode) {
    return of(request, annotations, mode, request.settings().has(Switch.AS_ANNOTATED));
  }

  static Counts of(Request request, Annotations annotations, Mode mode, boolean asAnnotated) {
    Options jmh = request.jmh();
    boolean singleShot = mode == Mode.SINGLE_SHOT_TIME;
    Optional<Integer> trials = Flags.of(jmh.getMeasurementIterations());
    Optional<Long> trialTime = Flags.nanos(jmh.getMeasurementTime());
    Optional<Integer> rounds = Flags.of(jmh.getForkCount());
    Optional<Integer> warmupRounds = Flags.of(jmh.getWarmupForkCount());
    if (asAnnotated || singleShot) {
      trials =
          trials
              .or(() -> Optional.ofNullable(annotations.trials))
              .or(() -> Optional.of(singleShot ? 1 : JMH_COUNT));
      trialTime =
          singleShot
              ? Optional.of(0L)
              : trialTime
                  .or(() -> Optional.ofNullable(annotations.trialNanos))
                  .or(() -> Optional.of(JMH_TIME));
    } else if (annotations.hasIterationFixture) {
      trialTime = trialTime.or(() -> Optional.ofNullable(annotations.trialNanos));
    }
    if (asAnnotated) {
      rounds =
          rounds.or(() -> Optional.ofNullable(annotations.forks)).or(() -> Optional.of(JMH_COUNT));
      warmupRounds = warmupRounds.or(() -> Optional.ofNullable(annotations.warmupForks));
    }
    return new Counts(
        warmup(request, annotations, singleShot, asAnnotated),
        trials.orElse(null),
        trialTime.orElse(null),
        rounds.map(count -> Math.max(1, count)).orElse(null),
        warmupRounds.orElse(0),
        annotations.trials == null || annotations.trialNanos == null
            ? 0
            : annotations.trials * annotations.trialNanos);
  }

  private static Warmup warmup(
      Request request, Annotations annotations, boolean singleShot, boolean asAnnotated) {
    Optional<Integer> flagCount = Flags.of(request.jmh().getWarmupIterations());
    Optional<Long> flagTime = Flags.nanos(request.jmh().getWarmupTime());
    Optional<Integer> givenCount = flagCount.or(() -> Optional.ofNullable(annotations.warmups));
    Optional<Long> givenTime = flagTime.or(() -> Optional.ofNullable(annotations.warmupNanos));
    int count = givenCount.orElse(singleShot ? 0 : JMH_COUNT);
    if (singleShot) {
      return new Warmup.Exact(count, 0);
    }
    long time = givenTime.orElse(JMH_TIME);
    if (asAnnotated || count == 0) {
      return new Warmup.Exact(count, time);
    }
    if (flagCount.isPresent() || Flags.bulkWarmup(request.jmh())) {
      return new Warmup.Exact(
          count,
          givenTime.orElse(Math.max(WARMUP_STEP, WARMUP_TOTAL / count / 1_000_000 * 1_000_000)));
    }
    boolean keepsTime =
        flagTime.isPresent() || (givenTime.isPresent() && annotations.hasIterationFixture);
    long ceiling =
        count * Math.max(time, Optional.ofNullable(annotations.warmupNanos).orElse(JMH_TIME));
    return new Warmup.UntilSteady(
        keepsTime ? time : Math.min(time, WARMUP_STEP),
        count,
        ceiling,
        annotations.warmups != null || annotations.warmupNanos != null);
  }

  /** Returns whether a pilot round has anything to choose. */
  public boolean needPilot() {
    return warmup instanceof Warmup.UntilSteady || trials == null || trialTimeNanos == null;
  }

  /** Returns the time of all iterations in all forks, given that nothing is left open. */
  double fixedNanos() {
    double fork =
        (double) warmup.mostIterations() * (double) warmup.timeNanos()
            + (double) Objects.requireNonNull(trials)
                * (double) Objects.requireNonNull(trialTimeNanos);
    return fork * ((double) Objects.requireNonNull(rounds) + warmupRounds);
  }
}
