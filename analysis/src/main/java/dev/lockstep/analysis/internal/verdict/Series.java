package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Estimate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The times of one function, ready to be compared.
 *
 * @param name the function
 * @param recording its raw times
 * @param baseline the raw times of its baseline, if it has one with data
 * @param time the times that are reported: corrected if the suite's are, and else raw
 * @param distinguishable false if it cannot be told from the baseline
 */
record Series(
    String name,
    Recording recording,
    @Nullable Recording baseline,
    Measure time,
    boolean distinguishable) {
  static Series of(
      String name,
      Recording recording,
      @Nullable Recording baseline,
      boolean subtract,
      double level) {
    Measure raw = recording.time();
    if (baseline == null) {
      return new Series(name, recording, null, raw, true);
    }
    Measure overhead = baseline.time();
    Measure corrected = raw.minus(overhead);
    // The second sign keeps a slow function with a wide interval from being called dead code.
    boolean distinguishable =
        corrected.mean() > overhead.mean() / 2
            && (corrected.estimate().interval(level).excludes(0) || alwaysTwice(raw, overhead));
    return new Series(name, recording, baseline, subtract ? corrected : raw, distinguishable);
  }

  private static boolean alwaysTwice(Measure raw, Measure overhead) {
    Keyed rounds = raw.rounds();
    return IntStream.range(0, rounds.size())
        .allMatch(
            i -> rounds.values()[i] > 2 * overhead.rounds().get(rounds.keys()[i], overhead.mean()));
  }

  Measure raw() {
    return recording.time();
  }

  /** Returns the series with its mean, and no other figure, this many times as large. */
  Series scaled(double factor) {
    Estimate mean = time.estimate().centredOn(factor * time.mean());
    return new Series(
        name,
        recording,
        baseline,
        new Measure(mean, time.rounds(), time.samples(), time.paired()),
        distinguishable);
  }
}
