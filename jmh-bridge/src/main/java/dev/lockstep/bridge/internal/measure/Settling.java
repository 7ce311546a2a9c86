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

  /** Shorter stretches are taken for noise of the machine. */
  private static final long STRETCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private Settling() {}

  /** Returns how long this function's later forks must warm up at least, in measured time. */
  static long nanos(ForkRun pilot) {
    List<List<Iteration>> stretches = stretches(pilot.warmups);
    if (stretches.isEmpty() || pilot.trials.isEmpty()) {
      return 0;
    }
    // The trials count as the end: they show a change that comes just as the warm-up stops.
    double[] end =
        pilot.trials.stream().mapToDouble(Iteration::undisturbedNanosPerOp).sorted().toArray();
    double slowest = OTHER_STATE * end[end.length / 2];
    double fastest = end[0] / OTHER_STATE / OTHER_STATE;
    long nanos = 0;
    for (List<Iteration> stretch : stretches) {
      double best = WarmupWatch.best(stretch);
      if (best <= slowest && best >= fastest && WarmupWatch.isCompiled(stretch)) {
        break;
      }
      nanos +=
          stretch.stream()
              .mapToLong(
                  iteration ->
                      Math.max(pilot.member.warmup().timeNanos(), iteration.measuredNanos()))
              .sum();
    }
    return (long) (MARGIN * (double) nanos);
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
