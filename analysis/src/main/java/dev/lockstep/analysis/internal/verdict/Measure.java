package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.PairedContrast;
import dev.lockstep.analysis.internal.stats.StudentT;
import dev.lockstep.analysis.internal.stats.WelchContrast;
import dev.lockstep.analysis.model.ImportedScore;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One quantity of one function: its time, or a secondary metric.
 *
 * @param estimate the mean of the rounds, with the best standard error that the data allows
 * @param rounds a value for each round, or for each fork of a result file
 * @param samples a value for each trial, or for each iteration of a result file
 * @param paired whether equal keys of two functions were measured together
 */
record Measure(Estimate estimate, Keyed rounds, Keyed samples, boolean paired) {
  /** JMH states the half-width of a 99.9% interval. */
  private static final double JMH_ALPHA = 0.001;

  /**
   * An empty method that takes this many times its median has lost the CPU, which no function pays
   * for.
   */
  private static final double DISTURBED = 5;

  static Measure ofRounds(Keyed rounds, Keyed samples) {
    Estimate estimate = Estimate.of(rounds.values());
    if (rounds.size() < 2) {
      estimate = Estimate.of(samples.values()).centredOn(estimate.mean());
    }
    return new Measure(estimate, rounds, samples, true);
  }

  static Measure ofImported(ImportedScore score) {
    double[] forks = finite(Arrays.stream(score.forkScores()));
    double[] iterations = finite(score.iterations().stream().flatMapToDouble(Arrays::stream));
    double mean = forks.length > 0 ? Descriptive.mean(forks) : score.score();
    Estimate estimate = Estimate.of(forks.length > 1 ? forks : iterations).centredOn(mean);
    // An error of 0 was rounded for print, and would make any difference certain.
    if (!estimate.testable() && score.count() > 1 && score.error() > 0) {
      double degreesOfFreedom = score.count() - 1.0;
      estimate =
          new Estimate(
              mean,
              score.error() / StudentT.critical(JMH_ALPHA, degreesOfFreedom),
              degreesOfFreedom,
              score.count());
    }
    return new Measure(estimate, Keyed.inOrder(forks), Keyed.inOrder(iterations), false);
  }

  private static double[] finite(DoubleStream values) {
    return values.filter(Double::isFinite).toArray();
  }

  double mean() {
    return estimate.mean();
  }

  /**
   * Subtracts a baseline round by round and trial by trial; its mean stands in where it is absent.
   */
  Measure minus(Measure baseline) {
    double usual = Descriptive.median(baseline.samples.values());
    double[] overheads =
        Arrays.stream(baseline.samples.values())
            .map(time -> time > DISTURBED * usual ? usual : time)
            .toArray();
    return ofRounds(
        rounds.minus(baseline.rounds, baseline.mean()),
        samples.minus(new Keyed(baseline.samples.keys(), overheads), baseline.mean()));
  }

  /** Returns the rounds, or forks a side, that a comparison with the other rests on. */
  int roundsWith(Measure other) {
    return paired
        ? rounds.sharedWith(other.rounds).length
        : Math.min(rounds.size(), other.rounds.size());
  }

  /** Sets this against {@code b}: over rounds if they share two, and else over trials. */
  Contrast against(Measure b) {
    if (!paired) {
      return new WelchContrast(estimate, b.estimate);
    }
    if (roundsWith(b) > 1) {
      return PairedContrast.of(rounds.sharedWith(b.rounds), b.rounds.sharedWith(rounds));
    }
    double[] shared = samples.sharedWith(b.samples);
    return shared.length > 1
        ? PairedContrast.of(shared, b.samples.sharedWith(samples))
        : PairedContrast.of(new double[] {mean()}, new double[] {b.mean()});
  }
}
