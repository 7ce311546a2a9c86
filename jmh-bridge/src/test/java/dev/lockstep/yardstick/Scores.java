package dev.lockstep.yardstick;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** What both tools read for one benchmark, run by run, as a row of a table. */
final class Scores {
  private final String label;
  private final DescriptiveStatistics lockstep = new DescriptiveStatistics();
  private final DescriptiveStatistics jmh = new DescriptiveStatistics();
  private final DoubleSummaryStatistics forks = new DoubleSummaryStatistics();

  Scores(String label) {
    this.label = label;
  }

  void add(double lockstepMean, DoubleSummaryStatistics jmhForks) {
    lockstep.addValue(lockstepMean);
    jmh.addValue(jmhForks.getAverage());
    forks.combine(jmhForks);
  }

  void print() {
    DescriptiveStatistics logs = new DescriptiveStatistics();
    for (int run = 0; run < jmh.getN(); run++) {
      logs.addValue(logRatio(run));
    }
    Tools.print(
        "| %s | %.0f | %.0f | %.0f to %.0f | %s |",
        label,
        lockstep.getGeometricMean(),
        jmh.getGeometricMean(),
        forks.getMin(),
        forks.getMax(),
        ratio(logs));
  }

  /** The row for this benchmark's time over that of another, which was in the same runs. */
  void printOver(Scores other) {
    DescriptiveStatistics logs = new DescriptiveStatistics();
    for (int run = 0; run < jmh.getN(); run++) {
      logs.addValue(logRatio(run) - other.logRatio(run));
    }
    Tools.print(
        "| First / second | %.2f | %.2f | | %s |",
        lockstep.getGeometricMean() / other.lockstep.getGeometricMean(),
        jmh.getGeometricMean() / other.jmh.getGeometricMean(),
        ratio(logs));
  }

  private double logRatio(int run) {
    return Math.log(lockstep.getElement(run) / jmh.getElement(run));
  }

  /** The geometric mean and, from two runs on, its 95% interval. */
  private static String ratio(DescriptiveStatistics logs) {
    double mean = logs.getMean();
    double runs = (double) logs.getN();
    if (runs < 2) {
      return String.format(Locale.ROOT, "%.2f", Math.exp(mean));
    }
    double margin =
        new TDistribution(runs - 1).inverseCumulativeProbability(0.975)
            * logs.getStandardDeviation()
            / Math.sqrt(runs);
    return String.format(
        Locale.ROOT,
        "%.2f [%.2f, %.2f]",
        Math.exp(mean),
        Math.exp(mean - margin),
        Math.exp(mean + margin));
  }
}
