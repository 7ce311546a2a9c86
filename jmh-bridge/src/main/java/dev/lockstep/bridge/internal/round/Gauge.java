package dev.lockstep.bridge.internal.round;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * What the check watches: the logarithm of one function's time over a rival's, or of its own time.
 */
record Gauge(ForkRun fork, @Nullable ForkRun rival) {
  /** Returns every time and every pair. */
  static List<Gauge> among(List<ForkRun> functions) {
    List<Gauge> all = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      ForkRun fork = functions.get(i);
      all.add(new Gauge(fork, null));
      functions.subList(0, i).forEach(rival -> all.add(new Gauge(fork, rival)));
    }
    return all;
  }

  Stream<ForkRun> forks() {
    return rival == null ? Stream.of(fork) : Stream.of(fork, rival);
  }

  /** Returns its value in each of some trials. */
  double[] trials(Function<ForkRun, Stretch> turns) {
    return IntStream.range(0, turns.apply(fork).size())
        .mapToDouble(
            trial ->
                of(
                    one ->
                        Math.log(turns.apply(one).iterations().get(trial).undisturbedNanosPerOp())))
        .toArray();
  }

  double usual(Function<ForkRun, Stretch> turns) {
    return new Median().evaluate(trials(turns));
  }

  /** Returns how much higher it was in the round's trials than in old turns. */
  double aging(Map<ForkRun, Stretch> old) {
    return usual(ForkRun::trials) - usual(old::get);
  }

  /** Returns its value by all time over all operations, as a verdict takes it. */
  double mean(Function<ForkRun, Stretch> turns) {
    return of(one -> Math.log(turns.apply(one).mean()));
  }

  /**
   * Returns how much higher it is in old turns than by these logarithms of unbroken times. The mean
   * shows a cost that turns add to a few trials, and the median is not misled by a stall that
   * happens to fall into them.
   */
  double inTurns(Map<ForkRun, Stretch> old, Map<ForkRun, Double> unbroken) {
    double level = of(one -> unbroken.getOrDefault(one, Double.NaN));
    double byMedian = usual(old::get) - level;
    double byMean = mean(old::get) - level;
    return Math.abs(byMean) > Math.abs(byMedian) ? byMean : byMedian;
  }

  /** Returns a shift as a bias of the function whose own time has moved more. */
  Bias bias(Bias.Cause cause, ToDoubleFunction<Gauge> shift, long ageNanos) {
    if (rival != null
        && Math.abs(shift.applyAsDouble(new Gauge(rival, null)))
            > Math.abs(shift.applyAsDouble(new Gauge(fork, null)))) {
      return new Bias(cause, rival.name(), fork.name(), -shift.applyAsDouble(this), ageNanos);
    }
    return new Bias(
        cause,
        fork.name(),
        rival == null ? null : rival.name(),
        shift.applyAsDouble(this),
        ageNanos);
  }

  private double of(ToDoubleFunction<ForkRun> log) {
    return log.applyAsDouble(fork) - (rival == null ? 0 : log.applyAsDouble(rival));
  }
}
