package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Estimate;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Finds a function whose speed changes in the same way within every fork. */
final class Trend {
  private static final int MIN_SAMPLES = 5;
  private static final double ALPHA = 0.005;

  /** The change that matters if it is significant over the rounds. */
  private static final double MATTERS = Math.log(1.05);

  /** The change that needs no test if three rounds or more all show it. */
  private static final double LARGE = Math.log(1.25);

  /** The same for one or two rounds, where a busy machine can do much. */
  private static final double HUGE = Math.log(2);

  private Trend() {}

  /** Returns the change from start to end, if there is a trend: -0.1 is 10% less time. */
  static OptionalDouble in(Series series) {
    double[] changes =
        series.recording().rounds().stream()
            .filter(samples -> samples.length >= MIN_SAMPLES)
            .mapToDouble(Trend::logOfStartOverEnd)
            .filter(Double::isFinite)
            .toArray();
    Estimate change = Estimate.of(changes);
    double plain = changes.length < 3 ? HUGE : LARGE;
    boolean inAll = Arrays.stream(changes).allMatch(c -> c * Math.signum(change.mean()) >= plain);
    boolean found = Math.abs(change.mean()) >= MATTERS && (change.pValue() < ALPHA || inAll);
    return found ? OptionalDouble.of(Math.expm1(-change.mean())) : OptionalDouble.empty();
  }

  /** Medians of the first and last third, so that one pause is no trend. */
  private static double logOfStartOverEnd(double[] samples) {
    int third = (samples.length + 1) / 3;
    double[] start = Arrays.copyOf(samples, third);
    double[] end = Arrays.copyOfRange(samples, samples.length - third, samples.length);
    return Math.log(Descriptive.median(start) / Descriptive.median(end));
  }
}
