package dev.lockstep.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the seeded simulations share. */
final class Simulations {
  static final int RUNS = Integer.getInteger("simulation.runs", 1000);

  private Simulations() {}

  static <T> double percent(String what, List<T> runs, Predicate<T> event) {
    double percent = 100.0 * runs.stream().filter(event).count() / runs.size();
    System.out.printf(Locale.ROOT, "%s: %.1f%% of %d%n", what, percent, runs.size());
    return percent;
  }

  static <T> List<T> repeat(int runs, Supplier<T> run) {
    return Stream.generate(run).limit(runs).toList();
  }

  /** The machine adds 10% of noise to a round, and each fork so much of its own. */
  static double[] round(Random random, double ratio, double forkNoise) {
    double machine = 100 + 10 * random.nextGaussian();
    return new double[] {
      machine * (1 + forkNoise * random.nextGaussian()),
      ratio * machine * (1 + forkNoise * random.nextGaussian())
    };
  }
}
