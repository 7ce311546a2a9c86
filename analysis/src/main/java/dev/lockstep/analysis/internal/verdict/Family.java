package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Holm;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.MetricLimit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Tests that are corrected together. */
final class Family {
  /** Holm's method gives equal p-values equal results, so a test is found by its p-value. */
  private final Map<Double, Double> adjusted = new HashMap<>();

  private final int size;

  /** What a p-value is divided by, unless Holm's method has corrected it. */
  private final double share;

  private Family(double share) {
    this.share = share;
    size = (int) Math.ceil(1 / share);
  }

  /** Corrects the given tests and {@code absent} more whose results are not known. */
  Family(DoubleStream pValues, int absent, AnalysisOptions options) {
    share = 1;
    if (options.correction() == AnalysisOptions.Correction.NONE) {
      size = 1;
      return;
    }
    double[] tests = pValues.filter(p -> !Double.isNaN(p)).toArray();
    double[] corrected = Holm.adjust(tests, absent);
    for (int i = 0; i < tests.length; i++) {
      adjusted.put(tests[i], corrected[i]);
    }
    size = Math.max(1, tests.length + absent);
  }

  /** Returns the family of a test that was given its share of alpha before it began. */
  static Family withShare(double share, AnalysisOptions options) {
    boolean corrects = options.correction() != AnalysisOptions.Correction.NONE;
    return new Family(corrects ? Math.max(Double.MIN_NORMAL, share) : 1);
  }

  /** Returns the same family where it has only this share of alpha. */
  Family within(double part, AnalysisOptions options) {
    if (part >= 1 || options.correction() == AnalysisOptions.Correction.NONE) {
      return this;
    }
    Family smaller = new Family(Math.max(Double.MIN_NORMAL, part / size));
    adjusted.forEach((own, corrected) -> smaller.adjusted.put(own, Math.min(1, corrected / part)));
    return smaller;
  }

  static Family ofTimes(List<Pair> pairs, int absent, AnalysisOptions options) {
    return new Family(pairs.stream().mapToDouble(pair -> pair.time().pValue()), absent, options);
  }

  static Family ofGate(MetricLimit gate, List<Pair> pairs, int absent, AnalysisOptions options) {
    Stream<GateTest> tests =
        pairs.stream()
            .flatMap(Pair::asked)
            .filter(test -> test.universal() && test.limit().equals(gate));
    return new Family(tests.mapToDouble(test -> test.evidence().sharedPValue()), absent, options);
  }

  static Family ofMetric(String name, List<Pair> pairs, int absent, AnalysisOptions options) {
    Stream<MetricPair> tests = pairs.stream().map(pair -> pair.metrics().get(name));
    DoubleStream pValues = tests.filter(Objects::nonNull).mapToDouble(t -> t.evidence().pValue());
    return new Family(pValues, absent, options);
  }

  /** Returns the corrected p-value of one of the family's tests. */
  double adjusted(double pValue) {
    return adjusted.getOrDefault(pValue, Math.min(1, pValue / share));
  }

  /** Returns the largest factor that the correction can apply. */
  int size() {
    return size;
  }
}
