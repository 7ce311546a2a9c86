package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.Readiness;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Lets the pilot's forks grow old in an unbroken run, and finds what a young fork hides: a speed
 * that comes late, and rare stalls. Age cannot alternate, so the forks take turns after each
 * stretch, and the blocks set those trials beside the first ones.
 */
final class Aging {
  /** Turns that were taken when the forks had these ages. */
  private record Checkpoint(Map<String, Stretch> turns, Map<String, Age> ages) {}

  private final Prober prober;
  private final boolean pin;
  private final long stepNanos;
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private final Map<String, Integer> stallsAtFirstSight = new HashMap<>();
  private Map<String, Stretch> unbroken = Map.of();
  private int steps;

  Aging(Prober prober, boolean pin, long stepNanos) {
    this.prober = prober;
    this.pin = pin;
    this.stepNanos = stepNanos;
    Checkpoint first = new Checkpoint(new TreeMap<>(), new TreeMap<>());
    for (ForkRun fork : prober.functions()) {
      first.turns().put(fork.name(), fork.trials());
      first.ages().put(fork.name(), Readiness.reached(fork.warmup(), fork.trials()));
    }
    checkpoints.add(first);
  }

  /** Runs a stretch, and then turns if speeds in turns can be compared at all. */
  void step(boolean takeTurns) {
    steps++;
    unbroken = prober.sideBySide(stepNanos, ControlTuning.UNBROKEN_TRIAL_TIME);
    if (takeTurns) {
      Map<String, Age> ages = new TreeMap<>();
      prober.functions().forEach(fork -> ages.put(fork.name(), fork.life().age()));
      checkpoints.add(new Checkpoint(prober.turns(pin, ControlTuning.PILOT_TRIALS), ages));
    }
  }

  /** Runs further stretches while the annotations ask for them or a doubt is left. */
  List<Bias> finish(boolean takeTurns) {
    if (!takeTurns) {
      checkpoints.subList(1, checkpoints.size()).clear();
    }
    long asked =
        Math.min(
            (long) (ControlTuning.UNBROKEN_SHARE * (double) prober.suite().budgetNanos())
                / prober.waves(),
            prober.living().stream()
                .mapToLong(fork -> prober.counts(fork).askedNanos())
                .max()
                .orElse(0));
    while (prober.hasTime() && (isInDoubt() || (steps + 1) * stepNanos <= asked)) {
      step(takeTurns);
    }
    List<Bias> biases = new ArrayList<>();
    moved()
        .ifPresent(
            shift ->
                biases.add(
                    new Bias.LateLevel(
                        shift,
                        agesOfMovers(settled(shift)),
                        isSteady(shift),
                        shift.factor() > 1 && isShared())));
    for (ForkRun fork : prober.living()) {
      if (takeTurns) {
        fork.grewOld(
            new ForkRun.Old(
                Objects.requireNonNull(lastTurns().get(fork.name())).usual(),
                Objects.requireNonNull(last().ages().get(fork.name()))));
      }
      stalls(fork).ifPresent(stalls -> biases.add(new Bias.RareStalls(fork.name(), stalls)));
    }
    return biases;
  }

  Map<String, Stretch> lastTurns() {
    return last().turns();
  }

  /** Returns the last stretch. */
  Map<String, Stretch> unbroken() {
    return unbroken;
  }

  /** Returns the warm-up that each function needs if it runs unbroken. */
  Map<String, Age> unbrokenAges() {
    Map<String, Age> ages = new TreeMap<>();
    for (ForkRun fork : prober.living()) {
      Stretch run = Objects.requireNonNull(unbroken.get(fork.name()));
      ages.put(
          fork.name(),
          Readiness.reachedUnbroken(run)
              .max(Readiness.reached(fork.life(), run.last(ForkTuning.RECOVERY_TIME))));
    }
    return ages;
  }

  private boolean isInDoubt() {
    return stallsInDoubt()
        || moved()
            .map(shift -> !isSteady(shift))
            .orElseGet(() -> isBeingCompiled() || mayBeMoving())
        || hiddenByGrowth()
        || mayYetBeCompiled();
  }

  /** No shift is shown, but the last turns agree neither with the first nor with those before. */
  private boolean mayBeMoving() {
    return Stream.of(0, Math.max(0, checkpoints.size() - 2))
        .noneMatch(index -> sinceThen(checkpoints.get(index)).agree(prober.harmless()));
  }

  /** A stall must come again after it was first noticed. */
  private boolean stallsInDoubt() {
    boolean doubt = false;
    for (ForkRun fork : prober.living()) {
      int count = stalls(fork).map(Stalls::count).orElse(0);
      doubt |= count > 0 && count <= stallsAtFirstSight.merge(fork.name(), count, Math::min);
    }
    return doubt;
  }

  /** The last turns show no speed of a function that touched new memory in nearly all of them. */
  private boolean hiddenByGrowth() {
    return checkpoints.size() > 1
        && lastTurns().values().stream()
            .anyMatch(turns -> 2 * turns.withoutHeapGrowth().size() < turns.size());
  }

  /** A large body of code can keep one speed for seconds while the compiler works through it. */
  private boolean isBeingCompiled() {
    return unbroken.values().stream()
        .map(run -> run.last(ForkTuning.RECOVERY_TIME))
        .anyMatch(
            end ->
                (double) end.sum(Iteration.Activity::compileNanos)
                    > ControlTuning.BUSY_COMPILER * (double) end.wallNanos());
  }

  /** A slow function has had too few calls to be compiled, although a plain JMH run makes them. */
  private boolean mayYetBeCompiled() {
    return prober.living().stream()
        .anyMatch(
            fork -> {
              // The compiler only begins then, so a whole stretch must follow those calls.
              Stretch life = fork.life();
              Age age = life.part(0, life.size() - life.last(stepNanos).size()).age();
              double calls =
                  (double) age.operations() / fork.member.fork().operationsPerInvocation();
              double needed = (double) age.nanos() * ControlTuning.COMPILED_CALLS / calls;
              return calls < ControlTuning.COMPILED_CALLS
                  && prober.counts(fork).askedNanos() == 0
                  && needed < (double) Counts.JMH_WARMUP_NANOS;
            });
  }

  private Optional<Stalls> stalls(ForkRun fork) {
    // A rival's late speed is no reason to forget this fork's early stalls.
    double own = sinceThen(checkpoints.get(0)).means().getOrDefault(fork.name(), 0.0);
    Checkpoint ready =
        moved()
            .filter(shift -> Math.abs(own) > Math.log(ForkTuning.OTHER_LEVEL))
            .map(this::settled)
            .orElse(checkpoints.get(0));
    UnaryOperator<Stretch> timed =
        fork.member.fork().threads() > 1 ? Stretch::byWallTime : UnaryOperator.identity();
    // Where turns are far faster, the unbroken run is no stall.
    double usual =
        Math.max(
            timed.apply(fork.life()).usual(),
            timed.apply(Objects.requireNonNull(unbroken.get(fork.name()))).usual());
    return Stalls.in(
        timed.apply(fork.life()), Objects.requireNonNull(ready.ages().get(fork.name())), usual);
  }

  private boolean isShared() {
    Blocks.Tolerance ofRatios =
        new Blocks.Tolerance(ControlTuning.USUAL.ofRatio(), Double.POSITIVE_INFINITY);
    return prober.living().size() > 1
        && sinceThen(checkpoints.get(0)).shown(ofRatios).isEmpty()
        && prober.living().stream().allMatch(fork -> fork.since(fork.warmup().size()).isCompiled());
  }

  private Optional<Shift> moved() {
    return sinceThen(checkpoints.get(0)).shown(ControlTuning.USUAL);
  }

  /**
   * Returns the first checkpoint that shows the speeds of the end: too short a warm-up is worse
   * than too long a one.
   */
  private Checkpoint settled(Shift shift) {
    Blocks.Tolerance tolerance =
        shift.factor() < 1 ? ControlTuning.AFTER_SLOWING : ControlTuning.USUAL;
    return checkpoints.stream()
        .skip(1)
        .filter(one -> sinceThen(one).agree(tolerance))
        .findFirst()
        .orElse(last());
  }

  private boolean isSteady(Shift shift) {
    ToDoubleFunction<Checkpoint> age =
        one -> (double) one.ages().getOrDefault(shift.name(), Age.ZERO).nanos();
    return age.applyAsDouble(last())
        >= age.applyAsDouble(settled(shift))
            * (shift.factor() < 1 ? ControlTuning.HELD_AFTER_SLOWING : ControlTuning.HELD);
  }

  /**
   * A function needs no longer warm-up if it moved little, less than another, and as most did: that
   * was the machine.
   */
  private Map<String, Age> agesOfMovers(Checkpoint settled) {
    Map<String, Double> moves = sinceThen(checkpoints.get(0)).means();
    double[] all = moves.values().stream().mapToDouble(move -> move).toArray();
    double noise = Math.log(ControlTuning.USUAL.ofRatio()) / 2;
    double little =
        Math.min(
            Math.log(ControlTuning.AFTER_SLOWING.ofTime()),
            Arrays.stream(all).map(Math::abs).max().orElse(0) - noise);
    Map<String, Age> ages = new TreeMap<>(settled.ages());
    moves.forEach(
        (name, move) -> {
          if (Math.abs(move) < little && Math.abs(move - StatUtils.percentile(all, 50)) < noise) {
            ages.remove(name);
          }
        });
    ages.replaceAll((name, age) -> age.withMargin());
    return ages;
  }

  /**
   * A block is the better of two trials then over the better of two at the end, as noise only adds
   * time.
   */
  private Blocks sinceThen(Checkpoint then) {
    int trials =
        Stream.of(then, last())
            .flatMap(one -> one.turns().values().stream())
            .mapToInt(Stretch::size)
            .min()
            .orElse(0);
    int size = trials < ControlTuning.TRIALS_IN_BLOCK ? 1 : 2;
    Blocks blocks = Blocks.NONE;
    // The first trial follows a wait, which is miscounted as its own loss of the CPU.
    for (int trial = size - 1; trial + size <= trials; trial += size) {
      blocks =
          blocks.with(
              part(then, trial, size),
              part(last(), trial, size),
              (one, other) -> one.best() / other.best());
    }
    return blocks;
  }

  private static Map<String, Stretch> part(Checkpoint checkpoint, int from, int size) {
    Map<String, Stretch> parts = new TreeMap<>(checkpoint.turns());
    parts.replaceAll((name, turns) -> turns.part(from, from + size));
    return parts;
  }

  private Checkpoint last() {
    return checkpoints.get(checkpoints.size() - 1);
  }
}
