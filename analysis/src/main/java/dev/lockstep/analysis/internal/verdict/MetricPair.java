package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Verdict;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A secondary metric of two functions, before the correction.
 *
 * @param unit the unit of both
 * @param evidence the test
 * @param negligible the difference that JMH's own work can explain
 */
record MetricPair(String unit, Evidence evidence, double negligible) {
  /** JMH's harness allocates a few KB in each iteration, which is charged to the operations. */
  private static final double HARNESS_BYTES = 16 * 1024;

  private static final double NEGLIGIBLE_BYTES_PER_OPERATION = 0.5;

  /** Pairs the metrics that both functions have in the same unit. */
  static Map<String, MetricPair> allOf(
      Series a, Series b, Map<String, Map<String, Metric>> metrics, Look look, double alpha) {
    Map<String, MetricPair> pairs = new LinkedHashMap<>();
    metrics
        .getOrDefault(a.name(), Map.of())
        .forEach(
            (name, ofA) -> {
              Metric ofB = metrics.getOrDefault(b.name(), Map.of()).get(name);
              if (ofB != null && ofB.unit().equals(ofA.unit())) {
                Evidence evidence = Evidence.of(ofA.measure(), ofB.measure(), look, alpha);
                pairs.put(
                    name,
                    new MetricPair(
                        ofA.unit(),
                        evidence,
                        name.equals(MetricLimit.BYTES) ? harnessBytesPerOperation(a, b) : 0));
              }
            });
    return pairs;
  }

  static double harnessBytesPerOperation(Series a, Series b) {
    double bytes =
        HARNESS_BYTES
            / Math.min(a.recording().operationsPerTrial(), b.recording().operationsPerTrial());
    return bytes > NEGLIGIBLE_BYTES_PER_OPERATION ? bytes : NEGLIGIBLE_BYTES_PER_OPERATION;
  }

  /** Returns the same estimates with no test, and no difference small enough to need none. */
  MetricPair untested() {
    return new MetricPair(unit, evidence.untested(), Double.NEGATIVE_INFINITY);
  }

  MetricComparison judge(Family family, AnalysisOptions options) {
    Estimate difference = evidence.estimate();
    // Large differences that happen to cancel are no sign of equivalence.
    boolean same =
        Math.abs(difference.mean()) <= negligible
            && (difference.testable() ? difference.standardError() <= negligible : negligible > 0);
    MetricComparison.Change change =
        switch (same ? Verdict.EQUIVALENT : evidence.verdict(family, options)) {
          case FASTER -> MetricComparison.Change.LOWER;
          case SLOWER -> MetricComparison.Change.HIGHER;
          case EQUIVALENT -> MetricComparison.Change.EQUIVALENT;
          case INCONCLUSIVE -> MetricComparison.Change.INCONCLUSIVE;
        };
    return new MetricComparison(
        unit, evidence.difference(), evidence.significance(family, options.alpha()), change);
  }
}
