package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.inference.MannWhitneyUTest;

/**
 * Lets the forks of a round run on after their trials, as under plain JMH: once without a break,
 * and then in turns again. Old turns that differ from young ones show what a short life hides. An
 * unbroken run that differs from them shows stalls, queues, clocks, the pin, and state that builds
 * up within an iteration. Both share the caches with a rival, so bursts of turns show what that
 * costs.
 */
public final class Check {
  /** Where functions lie far apart, a shift under this is not worth mending. */
  public static final double FAR_LEVEL = 1.25;

  /**
   * A fork that runs beside another, or shares its caches in turns, can be twice as slow with no
   * harm to any ratio.
   */
  private static final double CROWDED_LEVEL = 3;

  /** The chance that noise passes for a shift with age or with company. */
  private static final double ALPHA = 0.01;

  /** Enough for a median that a few disturbed turns do not move. */
  private static final int OLD_TRIALS = 20;

  /**
   * HotSpot optimizes a method without loops after 5,000 calls. The rest is for a fork that runs
   * slower beside another.
   */
  private static final int COMPILED_CALLS = 6000;

  /** In this time a function reads back several megabytes that a rival has evicted. */
  private static final long BURST_NANOS = 4 * RoundTuning.TRIAL_TIME;

  /** The median of so many bursts clears a function. */
  private static final int FEWEST_BURSTS = 3;

  /** Enough for a test that one disturbed burst does not spoil. */
  private static final int MOST_BURSTS = 10;

  private final SuitePlan suite;
  private final TurnTaker turnTaker;
  private final List<ForkRun> functions;
  private final boolean pinned;
  private final double margin;
  private final int width;

  /**
   * Prepares the check of functions that have had their trials.
   *
   * @param pinned whether they are pinned
   * @param margin that of a gate on time, or 0
   */
  public Check(
      SuitePlan suite,
      TurnTaker turnTaker,
      List<ForkRun> functions,
      boolean pinned,
      double margin) {
    this.suite = suite;
    this.turnTaker = turnTaker;
    this.functions = functions;
    this.pinned = pinned;
    this.margin = margin;
    width = turnTaker.width(pinned);
  }

  /** Returns whether there is anything to check. Turns of a second are as good as unbroken. */
  public boolean applies() {
    return !functions.isEmpty()
        && functions.stream()
            .allMatch(fork -> fork.turnNanos() < (double) SuitePlan.UNBROKEN_NANOS / 4);
  }

  /** Runs it, and returns the largest shift that could matter. */
  public Optional<Bias> run() {
    long nanos = length();
    Map<ForkRun, Double> unbroken = unbroken(functions, nanos);
    Map<ForkRun, Stretch> old = compiledTurns(nanos);
    long age =
        functions.stream().mapToLong(fork -> fork.life().measuredNanos()).min().orElseThrow();
    List<Gauge> gauges = Gauge.among(functions.stream().filter(ForkRun::wantsTurn).toList());
    return ofAge(gauges, old, age)
        .or(() -> ofCompany(gauges, age))
        .or(() -> ofTurns(gauges, old, unbroken, nanos, age));
  }

  /**
   * Returns the first turns in which all compilers rest, or the last within this time. Side by
   * side, a compiler has no CPU for what the unbroken run gave it to do.
   */
  private Map<ForkRun, Stretch> compiledTurns(long nanos) {
    long start = turnTaker.now();
    Map<ForkRun, Stretch> old;
    do {
      old = turns(functions, Math.min(OLD_TRIALS, functions.get(0).trials().size()));
    } while (!old.values().stream().allMatch(Stretch::isCompiled)
        && turnTaker.now() - start < nanos);
    return old;
  }

  private Optional<Bias> ofAge(List<Gauge> gauges, Map<ForkRun, Stretch> old, long age) {
    return gauges.stream()
        .filter(one -> Math.abs(one.aging(old)) > tolerance(one, slowsDown(one, old) ? 10 : 2))
        .filter(one -> differ(one.trials(ForkRun::trials), one.trials(old::get)))
        .map(one -> one.bias(Bias.Cause.AGE, each -> each.aging(old), age))
        .max(Comparator.comparingDouble(Bias::size));
  }

  /**
   * The compiler's gains end, but a slowdown can go on for all of a long run, which lasts ten times
   * as long.
   */
  private static boolean slowsDown(Gauge gauge, Map<ForkRun, Stretch> old) {
    return gauge
        .forks()
        .anyMatch(fork -> new Gauge(fork, null).aging(old) < -Math.log(ForkTuning.SAME_LEVEL));
  }

  /**
   * Gives each function bursts of turns. One whose first turn is slower than its last has to win
   * back what it lost while its rivals ran.
   */
  private Optional<Bias> ofCompany(List<Gauge> gauges, long age) {
    List<ForkRun> forks = gauges.stream().flatMap(Gauge::forks).distinct().toList();
    Bursts bursts = new Bursts(forks, BURST_NANOS);
    boolean shortTurns = forks.stream().anyMatch(fork -> fork.turnNanos() < (double) BURST_NANOS);
    List<Gauge> suspects = forks.size() > 1 && shortTurns ? gauges : List.of();
    for (int count = 1; count <= MOST_BURSTS && !suspects.isEmpty(); count++) {
      bursts.run();
      turnTaker.betweenTurns().run();
      if (!forks.stream().allMatch(ForkRun::wantsTurn)) {
        return Optional.empty();
      }
      if (count >= FEWEST_BURSTS) {
        suspects =
            suspects.stream()
                .filter(
                    one ->
                        one.bias(Bias.Cause.COMPANY, bursts::shift, age).shift()
                            > tolerance(one, 2))
                .toList();
      }
    }
    return suspects.stream()
        .filter(one -> differ(one.trials(bursts::firsts), one.trials(bursts::lasts)))
        .map(one -> one.bias(Bias.Cause.COMPANY, bursts::shift, age))
        .max(Comparator.comparingDouble(Bias::size));
  }

  private static boolean differ(double[] some, double[] others) {
    return new MannWhitneyUTest().mannWhitneyUTest(some, others) < ALPHA;
  }

  /**
   * One iteration and a few turns are noisy, so what they show must hold with a second, and with
   * more turns.
   */
  private Optional<Bias> ofTurns(
      List<Gauge> gauges,
      Map<ForkRun, Stretch> old,
      Map<ForkRun, Double> first,
      long nanos,
      long age) {
    List<Gauge> suspects =
        gauges.stream()
            .filter(one -> Math.abs(one.inTurns(old, first)) > tolerance(one, 2))
            .toList();
    List<ForkRun> forks = suspects.stream().flatMap(Gauge::forks).distinct().toList();
    if (forks.isEmpty()) {
      return Optional.empty();
    }
    Map<ForkRun, Double> both = unbroken(forks, nanos);
    both.replaceAll((fork, log) -> (log + first.getOrDefault(fork, Double.NaN)) / 2);
    double trialNanos = forks.stream().mapToDouble(ForkRun::turnNanos).sum();
    Map<ForkRun, Stretch> more = turns(forks, (int) Math.ceil((double) nanos / 2 / trialNanos));
    ToDoubleFunction<Gauge> shift = one -> one.inTurns(more, both);
    return suspects.stream()
        .filter(one -> one.forks().allMatch(ForkRun::wantsTurn))
        .filter(one -> Math.abs(shift.applyAsDouble(one)) > tolerance(one, 2))
        .map(one -> one.bias(Bias.Cause.TURNS, shift, age))
        .max(Comparator.comparingDouble(Bias::size));
  }

  /**
   * Returns how far a logarithm of a ratio lies from the nearest at which a verdict or a gate would
   * turn.
   */
  public static double distance(double logRatio, double margin) {
    return Math.min(Math.abs(logRatio), Math.abs(Math.abs(logRatio) - Math.log1p(margin)));
  }

  /**
   * Returns the largest shift that is let pass. The machine's drift cancels only from a ratio.
   *
   * @param safety a shift between two levels that are not the same passes if so many times as much
   *     would turn no verdict
   */
  private double tolerance(Gauge gauge, int safety) {
    if (gauge.rival() == null) {
      return Math.log(functions.size() == 1 ? FAR_LEVEL : CROWDED_LEVEL);
    }
    double harmless =
        Math.min(
                distance(gauge.usual(ForkRun::trials), margin),
                distance(gauge.mean(ForkRun::trials), margin))
            / safety;
    return Math.max(Math.log(ForkTuning.SAME_LEVEL), Math.min(Math.log(FAR_LEVEL), harmless));
  }

  /**
   * It is longer where annotations or the compiler ask for that, and all runs and bursts together
   * get a quarter of the budget.
   */
  private long length() {
    long nanos = SuitePlan.UNBROKEN_NANOS;
    for (ForkRun fork : functions) {
      long compiled =
          (long)
              (COMPILED_CALLS
                  * fork.trials().usual()
                  * fork.member.fork().operationsPerInvocation());
      nanos = Math.max(nanos, Math.min(suite.stepNanos(), counts(fork).askedNanos()));
      nanos = Math.max(nanos, compiled <= suite.stepNanos() ? compiled : 0);
    }
    int all = suite.functions().size();
    int runs = width == 1 ? all : Math.max(1, (int) Math.ceil((all - 1.0) / (width - 1)));
    long room = suite.budgetNanos() / 4;
    long bursts = Math.min(room / 2, FEWEST_BURSTS * BURST_NANOS * all);
    return Math.max(1, Math.min(nanos, (room - bursts) / runs));
  }

  /**
   * Returns the logarithm of each function's time in an unbroken run. Where they do not fit side by
   * side, the first runs beside every group of the others, and carries their times over to the
   * first group's.
   */
  private Map<ForkRun, Double> unbroken(List<ForkRun> forks, long nanos) {
    Map<ForkRun, Double> logs = new HashMap<>();
    if (pinned) {
      turnTaker.unpin(forks);
    }
    for (int next = 0; next < forks.size(); ) {
      List<ForkRun> group = new ArrayList<>(forks.subList(0, next > 0 && width > 1 ? 1 : 0));
      while (group.size() < width && next < forks.size()) {
        group.add(forks.get(next++));
      }
      Map<ForkRun, Double> seen = new ConcurrentHashMap<>();
      turnTaker.unbroken(group, nanos, fork -> seen.put(fork, Math.log(runOn(fork, nanos).mean())));
      double link = Objects.requireNonNull(seen.get(group.get(0)));
      double drift = link - logs.getOrDefault(group.get(0), link);
      seen.forEach((fork, log) -> logs.putIfAbsent(fork, Double.isNaN(drift) ? log : log - drift));
    }
    if (pinned) {
      turnTaker.pin(forks);
    }
    return logs;
  }

  /** Runs one iteration of this length, or as many of a length that the user gave. */
  private Stretch runOn(ForkRun fork, long nanos) {
    fork.turn(Fork.Cue.GO, counts(fork).trialTimeNanos() == null ? nanos : 0);
    return fork.turnsFor(nanos);
  }

  private Map<ForkRun, Stretch> turns(List<ForkRun> forks, int trials) {
    Map<ForkRun, Integer> before = new HashMap<>();
    forks.forEach(fork -> before.put(fork, fork.life().size()));
    for (int trial = 0; trial < trials; trial++) {
      turnTaker.inTurns(forks, fork -> fork.turn(Fork.Cue.GO));
    }
    Map<ForkRun, Stretch> ran = new HashMap<>();
    before.forEach((fork, count) -> ran.put(fork, fork.since(count)));
    return ran;
  }

  private Counts counts(ForkRun fork) {
    return Objects.requireNonNull(suite.counts(fork.name()));
  }
}
