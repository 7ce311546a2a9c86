package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.Readiness;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lets the pilot's forks grow old in an unbroken run, and finds what a young fork hides: a speed
 * that comes late, and rare stalls. After each stretch the forks take turns, so that early and late
 * speeds are compared free of the machine's drift. Whatever is seen gets a further stretch to be
 * seen again.
 */
final class Aging {
  /** Turns that were taken when the forks had these ages. */
  private record Checkpoint(Map<String, Stretch> turns, Map<String, Age> ages) {}

  private final SuitePlan suite;
  private final Prober prober;
  private final boolean pin;
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private final Map<String, Integer> stallsAtFirstSight = new HashMap<>();
  private final Map<String, Stretch> unbroken = new TreeMap<>();

  /** How many times the functions of the suite fill the CPUs. Times below are those of one wave. */
  private final int waves;

  private final long mostNanos;
  private final long firstNanos;
  private long spentNanos;

  Aging(SuitePlan suite, Prober prober, boolean pin) {
    this.suite = suite;
    this.prober = prober;
    this.pin = pin;
    int all = suite.functions().size();
    // Whole forks are examined one at a time.
    waves = ceilDiv(all, Math.min(prober.functions().size(), prober.lanes()));
    mostNanos =
        Math.max(
                ControlTuning.UNBROKEN_TIME,
                (long) (ControlTuning.UNBROKEN_SHARE * (double) suite.budgetNanos()))
            / waves;
    // Ordinary pairs must stay cheap. Forks that cannot take turns are slow to measure anyway.
    long wanted =
        prober.players().size() > 1
            ? ControlTuning.UNBROKEN_TIME * ceilDiv(all, 2) / waves
            : ControlTuning.UNBROKEN_TIME;
    firstNanos = Math.min(mostNanos, wanted);
    Map<String, Stretch> first = new TreeMap<>();
    Map<String, Age> ages = new TreeMap<>();
    for (ForkRun fork : prober.functions()) {
      first.put(fork.name(), fork.trials());
      unbroken.put(fork.name(), fork.warmup());
      ages.put(fork.name(), Readiness.reached(fork.warmup(), fork.trials()));
    }
    checkpoints.add(new Checkpoint(first, ages));
  }

  /** Returns the most time that a suite's forks run unbroken. */
  static long limitNanos(SuitePlan suite) {
    return Math.max(
        2 * ControlTuning.UNBROKEN_TIME,
        (long) (ControlTuning.DOUBT_SHARE * (double) suite.budgetNanos()));
  }

  /** Runs the stretch that every pilot gets. */
  void begin(boolean takeTurns) {
    stretch(firstNanos, takeTurns);
  }

  /**
   * Runs further stretches while the annotations ask for them or a doubt is left.
   *
   * @param takeTurns whether speeds in turns can be compared at all
   */
  List<Bias> finish(boolean takeTurns) {
    if (!takeTurns) {
      checkpoints.subList(1, checkpoints.size()).clear();
    }
    long step = Math.min(firstNanos, ControlTuning.FURTHER_TIME);
    long asked =
        Math.min(
            mostNanos,
            living().stream().mapToLong(fork -> counts(fork).askedNanos()).max().orElse(0));
    while (!living().isEmpty()
        && spentNanos + step / 2 <= (isInDoubt() ? limitNanos(suite) / waves : asked)) {
      stretch(step, takeTurns);
    }
    List<Bias> biases = new ArrayList<>();
    Map<String, Age> ages = new TreeMap<>(settled().ages());
    ages.replaceAll((name, age) -> age.withMargin());
    moved()
        .ifPresent(
            change -> biases.add(new Bias.LateLevel(change, ages, !settled().equals(last()))));
    for (ForkRun fork : living()) {
      stalls(fork).ifPresent(stalls -> biases.add(new Bias.RareStalls(fork.name(), stalls)));
    }
    return biases;
  }

  Map<String, Stretch> lastTurns() {
    return last().turns();
  }

  Map<String, Stretch> unbroken() {
    return unbroken;
  }

  /** Returns the warm-up that each function needs if it runs unbroken. */
  Map<String, Age> unbrokenAges() {
    Map<String, Age> ages = new TreeMap<>();
    unbroken.forEach((name, run) -> ages.put(name, Readiness.reachedUnbroken(run)));
    return ages;
  }

  private void stretch(long nanos, boolean takeTurns) {
    long start = prober.conductor().now();
    prober.sideBySide(nanos).forEach((name, run) -> unbroken.merge(name, run, Stretch::then));
    unbroken.keySet().retainAll(living().stream().map(ForkRun::name).toList());
    if (takeTurns) {
      Map<String, Age> ages = new TreeMap<>();
      prober.functions().forEach(fork -> ages.put(fork.name(), fork.life().age()));
      checkpoints.add(new Checkpoint(prober.turns(pin), ages));
    }
    spentNanos +=
        (prober.conductor().now() - start) / ceilDiv(prober.functions().size(), prober.lanes());
  }

  private boolean isInDoubt() {
    // A new level must be seen in two checkpoints.
    return stallsInDoubt()
        || (moved().isPresent() ? settled().equals(last()) : isBeingCompiled())
        || hiddenByGrowth()
        || mayYetBeCompiled();
  }

  /** A stall must come again after it was first noticed. */
  private boolean stallsInDoubt() {
    boolean doubt = false;
    for (ForkRun fork : living()) {
      int count = stalls(fork).map(Stalls::count).orElse(0);
      doubt |= count > 0 && count <= stallsAtFirstSight.merge(fork.name(), count, Math::min);
    }
    return doubt;
  }

  /** The last turns show no speed of a function that touched new memory in nearly all of them. */
  private boolean hiddenByGrowth() {
    return checkpoints.size() > 1
        && last().turns().values().stream()
            .anyMatch(turns -> turns.withoutHeapGrowth().size() < Math.min(3, turns.size()));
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
    return living().stream()
        .anyMatch(
            fork -> {
              Age age = fork.life().age();
              double calls =
                  (double) age.operations() / fork.member.fork().operationsPerInvocation();
              double needed = (double) age.nanos() * ControlTuning.COMPILED_CALLS / calls;
              return calls < ControlTuning.COMPILED_CALLS
                  && counts(fork).askedNanos() == 0
                  && needed < (double) Counts.JMH_WARMUP_NANOS;
            });
  }

  private Optional<Stalls> stalls(ForkRun fork) {
    // A rival's late speed is no reason to forget this fork's early stalls.
    double moved =
        Prober.usualRatios(checkpoints.get(0).turns(), last().turns())
            .getOrDefault(fork.name(), 1.0);
    Checkpoint ready =
        Math.abs(Math.log(moved)) > Math.log(ForkTuning.OTHER_LEVEL)
            ? settled()
            : checkpoints.get(0);
    Stretch life = fork.member.fork().threads() > 1 ? fork.life().byWallTime() : fork.life();
    return Stalls.in(life, Objects.requireNonNull(ready.ages().get(fork.name())));
  }

  /**
   * Returns the first checkpoint that had the speeds of the end. Once they have moved, a checkpoint
   * must show that it agrees: too short a warm-up is worse than too long a one.
   */
  private Checkpoint settled() {
    if (moved().isEmpty()) {
      return checkpoints.get(0);
    }
    return checkpoints.stream()
        .skip(1)
        .filter(
            one ->
                SpeedChange.seenIn(
                        List.of(Prober.usualRatios(one.turns(), last().turns())),
                        ControlTuning.LEVELS)
                    .isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /**
   * Compares the first checkpoint with the last, each in thirds, so that no one bad moment decides.
   * A single slow turn can still reverse a third's mean, so the medians are asked too.
   */
  private Optional<SpeedChange> moved() {
    return moved(Stretch::mean).or(() -> moved(Stretch::usual));
  }

  private Optional<SpeedChange> moved(ToDoubleFunction<Stretch> speed) {
    return SpeedChange.seenIn(
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    Prober.ratios(
                        checkpoints.get(0).turns(),
                        last().turns(),
                        (one, other) ->
                            speed.applyAsDouble(third(one, i))
                                / speed.applyAsDouble(third(other, i))))
            .toList(),
        ControlTuning.LEVELS);
  }

  private static Stretch third(Stretch turns, int index) {
    int from = turns.size() * index / 3;
    return turns.part(from, Math.max(from + 1, turns.size() * (index + 1) / 3));
  }

  private static int ceilDiv(int count, int by) {
    return (count + by - 1) / by;
  }

  private Checkpoint last() {
    return checkpoints.get(checkpoints.size() - 1);
  }

  private List<ForkRun> living() {
    return prober.functions().stream().filter(ForkRun::wantsTurn).toList();
  }

  private Counts counts(ForkRun fork) {
    return Objects.requireNonNull(suite.counts(fork.name()));
  }
}
