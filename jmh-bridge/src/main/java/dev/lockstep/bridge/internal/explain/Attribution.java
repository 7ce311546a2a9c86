package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.internal.stats.StudentT;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a measured difference among methods. The profiled forks give only shares; the times are
 * those of the verdict.
 */
final class Attribution {
  /** The accepted rate at which chance alone makes any method of a profile stand out. */
  private static final double ALPHA = 0.01;

  /** A method is named only for this much of the change, after all that moved the other way. */
  private static final double LEAST_PART = 0.25;

  /** The part of the measured change, by its logarithm, that the profiled forks must show too. */
  private static final double LEAST_REPRODUCED = 0.5;

  private static final int FEWEST_SAMPLES = 50;
  private static final int MOST_METHODS = 50;

  private final Comparison pair;
  private final Sides sides;
  private final double oldNanos;
  private final double newNanos;
  private final Shares before;
  private final Shares after;
  private final List<Frame> methods;
  private final double critical;
  private final boolean reproduced;
  private final double direction;
  private final double againstDirection;

  private Attribution(Suite suite, Comparison pair, Sides sides, Sampled older, Sampled newer) {
    this.pair = pair;
    this.sides = sides;
    oldNanos = rawMean(suite, pair.b());
    newNanos = rawMean(suite, pair.a());
    before = new Shares(older, sides);
    after = new Shares(newer, sides);
    Comparator<Frame> byChange = Comparator.comparingDouble(m -> -Math.abs(difference(m)));
    methods =
        Stream.concat(before.methods().stream(), after.methods().stream())
            .distinct()
            .sorted(byChange.thenComparing(Frame::name))
            .toList();
    int degreesOfFreedom = older.slices().size() + newer.slices().size() - 2;
    critical = StudentT.critical(ALPHA / Math.max(1, methods.size()), degreesOfFreedom);
    double profiled = Math.log(newer.nanosPerOp() / older.nanosPerOp());
    reproduced = profiled / Math.log(newNanos / oldNanos) >= LEAST_REPRODUCED;
    direction = Math.signum(newNanos - oldNanos);
    double harness = newNanos - oldNanos - methods.stream().mapToDouble(this::difference).sum();
    againstDirection =
        Math.max(0, -direction * harness)
            + methods.stream().mapToDouble(m -> Math.max(0, -direction * difference(m))).sum();
  }

  /** Returns the profile of a pair, whose {@code b} is the old side. */
  static Profile of(
      Suite suite,
      Comparison pair,
      Sides sides,
      Sampled older,
      Sampled newer,
      List<String> recordings,
      List<Profile.Calls> changedCalls,
      Function<String, Optional<String>> source) {
    int samples = Math.min(older.samples(), newer.samples());
    if (samples < FEWEST_SAMPLES) {
      String why =
          "The recorder had time for only %s samples, because the machine was busy or the setup is long. Give a longer --explain-time.";
      return none(suite, pair, why.formatted(samples), recordings);
    }
    Attribution all = new Attribution(suite, pair, sides, older, newer);
    Stream<Frame> own = all.methods.stream().filter(method -> !isOverhead(method));
    Map<String, String> sources = new TreeMap<>();
    all.methods.stream()
        .limit(MOST_METHODS)
        .map(Frame::name)
        .forEach(name -> source.apply(name).ifPresent(place -> sources.put(name, place)));
    return new Profile(
        new Profile.Subjects(pair.b(), pair.a(), all.oldNanos, all.newNanos),
        null,
        samples,
        own.limit(MOST_METHODS).map(all::cost).toList(),
        all.methods.stream().filter(Attribution::isOverhead).map(all::cost).toList(),
        AllocationSites.grown(suite, pair, older, newer),
        CallTree.of(all.before.stacks(), all.oldNanos, all.after.stacks(), all.newNanos),
        recordings,
        changedCalls,
        sources);
  }

  /** Returns a profile that only says, in a sentence, why there is none. */
  static Profile none(Suite suite, Comparison pair, String why, List<String> recordings) {
    Profile.Subjects subjects =
        new Profile.Subjects(
            pair.b(), pair.a(), rawMean(suite, pair.b()), rawMean(suite, pair.a()));
    return new Profile(
        subjects,
        why,
        0,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        recordings,
        List.of(),
        Map.of());
  }

  private Profile.Cost cost(Frame method) {
    String caller = method.changed() ? null : mostOfChange(method, this::changedCaller);
    Interval interval = interval(method);
    return new Profile.Cost(
        method.name(),
        before.of(method) * oldNanos,
        after.of(method) * newNanos,
        interval,
        standsOut(method, interval) && isPlausible(method, method.changed() || caller != null),
        method.changed(),
        mostOfChange(method, this::through),
        caller);
  }

  private boolean standsOut(Frame method, Interval interval) {
    // The compiler can move samples between methods that it has merged. They gain what others lose.
    double net = direction * difference(method) - againstDirection;
    return (pair.verdict() == Verdict.SLOWER || pair.verdict() == Verdict.FASTER)
        && interval.excludes(0)
        && net >= LEAST_PART * Math.abs(newNanos - oldNanos);
  }

  /**
   * Where everything slows alike, or the cause did not show in the profiled forks, the scaling
   * alone gives the largest method the largest change.
   */
  private boolean isPlausible(Frame method, boolean edited) {
    boolean shareMoved =
        direction * (after.of(method) - before.of(method))
            > critical * Math.sqrt(before.variance(method) + after.variance(method));
    return edited
        ? shareMoved || reproduced
        : shareMoved && (sides == Sides.ANYTHING || isOverhead(method));
  }

  /** Adds the errors of the samples to the method's share of that of the measured difference. */
  private Interval interval(Frame method) {
    double oldError = oldNanos * Math.sqrt(before.variance(method));
    double newError = newNanos * Math.sqrt(after.variance(method));
    double sampling = critical * Math.hypot(oldError, newError);
    Interval measured = pair.difference().confidenceInterval();
    double share = Math.max(after.of(method), before.of(method));
    double margin = sampling + share * (measured.high() - measured.low()) / 2;
    return new Interval(difference(method) - margin, difference(method) + margin);
  }

  private double difference(Frame method) {
    return after.of(method) * newNanos - before.of(method) * oldNanos;
  }

  /** Returns the label of the stacks that hold over half of a method's change, if there is one. */
  private @Nullable String mostOfChange(
      Frame method, Function<List<Frame>, Optional<String>> label) {
    Map<String, Double> changes = new HashMap<>();
    for (Shares side : List.of(before, after)) {
      double nanos = side == after ? newNanos : -oldNanos;
      for (Map.Entry<List<Frame>, Double> stack : side.stacks().entrySet()) {
        if (sides.owner(stack.getKey()).equals(method)) {
          double change = stack.getValue() * nanos;
          label.apply(stack.getKey()).ifPresent(name -> changes.merge(name, change, Double::sum));
        }
      }
    }
    double whole = difference(method);
    return changes.entrySet().stream()
        .filter(change -> change.getValue() / whole > 0.5)
        .max(Comparator.comparingDouble(change -> change.getValue() / whole))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  private Optional<String> through(List<Frame> stack) {
    return stack.contains(Frame.WAITING)
        ? Optional.of(Profile.WAITING)
        : stack.stream().skip(sides.ownerIndex(stack) + 1L).findFirst().map(Frame::name);
  }

  private Optional<String> changedCaller(List<Frame> stack) {
    return stack.stream().filter(Frame::changed).reduce((outer, inner) -> inner).map(Frame::name);
  }

  private static boolean isOverhead(Frame method) {
    return method.equals(Frame.COLLECTION) || method.equals(Frame.UNSAMPLED);
  }

  private static double rawMean(Suite suite, String function) {
    return suite.function(function).orElseThrow().raw().mean();
  }
}
