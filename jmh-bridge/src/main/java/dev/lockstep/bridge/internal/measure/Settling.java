package dev.lockstep.bridge.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Looks back over the pilot's long warm-up for the moment after which nothing changed. */
final class Settling {
  /** A later fork can be slower to settle than the pilot's. */
  private static final double MARGIN = 1.25;

  /** A stretch that is this much slower or faster than the end was in another state. */
  private static final double OTHER_STATE = 1.25;

  /** Noise only adds time, so a smaller step shows where an early stretch beats all later ones. */
  private static final double FASTER_STATE = 1.10;

  /** Shorter stretches are taken for noise of the machine. */
  private static final long STRETCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private Settling() {}

  /** Returns how long this function's later forks must warm up at least, in measured time. */
  static long nanos(ForkRun pilot) {
    List<List<Iteration>> stretches = stretches(pilot.warmups);
    if (stretches.isEmpty() || pilot.trials.isEmpty()) {
      return 0;
    }
    // A concurrent collector gets faster for about a second, by less than its times scatter.
    if (pilot.collectsConcurrently()) {
      return measuredNanos(pilot, stretches);
    }
    // The trials count as the end: they show a change that comes just as the warm-up stops.
    double[] end =
        pilot.trials.stream().mapToDouble(Iteration::undisturbedNanosPerOp).sorted().toArray();
    int unsettled = Math.max(beforeFinalSpeed(stretches, end), beforeSlowdown(stretches, end[0]));
    return (long) (MARGIN * (double) measuredNanos(pilot, stretches.subList(0, unsettled)));
  }

  /** Counts the stretches before the first that is compiled and about as fast as the end. */
  private static int beforeFinalSpeed(List<List<Iteration>> stretches, double[] end) {
    double slowest = OTHER_STATE * end[end.length / 2];
    double fastest = end[0] / OTHER_STATE / OTHER_STATE;
    for (int i = 0; i < stretches.size(); i++) {
      double best = WarmupWatch.best(stretches.get(i));
      if (best <= slowest && best >= fastest && WarmupWatch.isCompiled(stretches.get(i))) {
        return i;
      }
    }
    return stretches.size();
  }

  /**
   * Counts the stretches up to the last that beats the whole later half. Code can get slower when
   * the compiler inlines it into JMH's loop, which takes some 150,000 operations.
   */
  private static int beforeSlowdown(List<List<Iteration>> stretches, double bestTrial) {
    int half = stretches.size() / 2;
    double late =
        stretches.stream().skip(half).mapToDouble(WarmupWatch::best).reduce(bestTrial, Math::min);
    int count = half;
    while (count > 0 && FASTER_STATE * WarmupWatch.best(stretches.get(count - 1)) >= late) {
      count--;
    }
    return count;
  }

  private static long measuredNanos(ForkRun pilot, List<List<Iteration>> stretches) {
    return stretches.stream()
        .flatMap(List::stream)
        .mapToLong(
            iteration -> Math.max(pilot.member.warmup().timeNanos(), iteration.measuredNanos()))
        .sum();
  }

  private static List<List<Iteration>> stretches(List<Iteration> iterations) {
    List<List<Iteration>> stretches = new ArrayList<>();
    int from = 0;
    long nanos = 0;
    for (int i = 0; i < iterations.size(); i++) {
      nanos += iterations.get(i).wallNanos();
      if (nanos >= STRETCH_NANOS || i == iterations.size() - 1) {
        stretches.add(iterations.subList(from, i + 1));
        from = i + 1;
        nanos = 0;
      }
    }
    return stretches;
  }
}
