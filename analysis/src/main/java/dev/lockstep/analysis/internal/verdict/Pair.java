package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.series.Metric;
import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two functions of a suite and their tests, before the corrections.
 *
 * @param a the function that the verdict is about
 * @param b the reference if the pair holds it, and else the faster one
 * @param paired false for scores from result files
 * @param rounds the rounds that the two share, or the fewer forks
 * @param level the nominal level of the look
 * @param distinguishable whether either can be told from the baseline
 * @param time the test of their times
 * @param gate the gate's test, if it applies
 * @param allocationGate the same for the gate on allocation
 * @param metrics the tests of secondary metrics, by name
 * @param note why there is no test, or null if there is one
 */
record Pair(
    String a,
    String b,
    boolean paired,
    int rounds,
    double level,
    boolean distinguishable,
    Evidence time,
    @Nullable GateEvidence gate,
    @Nullable GateEvidence allocationGate,
    Map<String, MetricPair> metrics,
    @Nullable String note) {
  /** Returns every pair once, those against the reference first. */
  static List<Pair> allOf(
      SuiteSeries suite,
      Reference reference,
      Map<String, Map<String, Metric>> metrics,
      AnalysisOptions options) {
    List<Series> order = new ArrayList<>(suite.ranked());
    order.sort(Comparator.comparing(series -> !reference.is(series.name())));
    double alpha = options.alpha();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      Series b = order.get(i);
      Double margin = i == 0 && reference.named() ? options.failOnSlower() : null;
      Double bytes = i == 0 && reference.named() ? options.failOnAllocation() : null;
      for (Series a : order.subList(i + 1, order.size())) {
        Evidence time = Evidence.of(a.time().against(b.time()), suite.look(), alpha);
        pairs.add(
            new Pair(
                a.name(),
                b.name(),
                a.time().paired(),
                a.time().roundsWith(b.time()),
                suite.look().level(alpha),
                a.distinguishable() || b.distinguishable(),
                time,
                margin == null ? null : GateEvidence.of(a, b, suite, margin, alpha),
                bytes == null ? null : AllocationGate.evidence(a, b, suite, bytes, alpha),
                MetricPair.allOf(a, b, metrics, suite.look(), alpha),
                time.difference().testable() ? null : whyUntestable(a.time().paired())));
      }
    }
    return pairs;
  }

  /** Returns the tests of the gates that apply. */
  Stream<GateEvidence> gates() {
    return Stream.concat(Stream.ofNullable(gate), Stream.ofNullable(allocationGate));
  }

  boolean singleProcess() {
    return rounds < 2;
  }

  /** Returns the pair with its estimates, but with no test of anything. */
  Pair withheld(Withholding reason) {
    Map<String, MetricPair> untested = new LinkedHashMap<>(metrics);
    untested.replaceAll((name, metric) -> metric.untested());
    return new Pair(
        a,
        b,
        paired,
        rounds,
        level,
        distinguishable,
        time.untested(),
        gate == null ? null : gate.untested(reason.gate),
        allocationGate == null ? null : allocationGate.untested(reason.gate),
        untested,
        reason.note);
  }

  private static String whyUntestable(boolean paired) {
    return paired
        ? "no test is possible: the two have fewer than two trials in common"
        : "no test is possible: a score has neither several iterations nor an error that shows its spread";
  }

  /** Judges the pair, given the corrected p-values of the families that it is in. */
  Comparison judge(
      Family times,
      Family gates,
      Family allocationGates,
      Function<String, Family> metricFamilies,
      AnalysisOptions options) {
    double adjusted = times.adjusted(time.pValue());
    Verdict verdict = time.verdict(adjusted, options);
    Map<String, MetricComparison> secondary = new LinkedHashMap<>();
    metrics.forEach(
        (name, metric) ->
            secondary.put(
                name,
                metric.judge(
                    metricFamilies.apply(name).adjusted(metric.evidence().pValue()), options)));
    Estimate difference = time.difference();
    return new Comparison(
        a,
        b,
        paired ? Comparison.Test.PAIRED_T : Comparison.Test.WELCH,
        difference.mean(),
        time.stdDev(),
        time.meanB() > 0 ? difference.mean() / time.meanB() : Double.NaN,
        difference.t(),
        difference.degreesOfFreedom(),
        time.pValue(),
        adjusted,
        adjusted < options.alpha(),
        time.interval(),
        time.ratio(),
        time.ratioInterval(),
        verdict,
        singleProcess(),
        verdict == Verdict.INCONCLUSIVE && note == null
            ? RoundsToSettle.estimate(this, times.size(), options.threshold())
            : null,
        note,
        gate == null ? null : gate.judge(gates.adjusted(gate.pValue()), options.alpha()),
        secondary,
        allocationGate == null
            ? null
            : allocationGate.judge(
                allocationGates.adjusted(allocationGate.pValue()), options.alpha()));
  }
}
