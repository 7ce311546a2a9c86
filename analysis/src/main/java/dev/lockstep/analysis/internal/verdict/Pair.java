package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.series.Metric;
import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
 * @param gates the tests of the gates that apply
 * @param limits the tests of the gates on other metrics
 * @param watched the tests of what reads clearly worse without a gate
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
    Map<Gate, GateEvidence> gates,
    List<MetricTest> limits,
    List<MetricTest> watched,
    Map<String, MetricPair> metrics,
    @Nullable String note) {
  /** Returns every pair once, those against the reference first. */
  static List<Pair> allOf(
      SuiteSeries suite,
      Report.Kind kind,
      Reference reference,
      Map<String, Map<String, Metric>> metrics,
      AnalysisOptions options) {
    List<Series> order = new ArrayList<>(suite.ranked());
    order.sort(Comparator.comparing(series -> !reference.is(series.name())));
    double alpha = options.alpha();
    List<Pair> pairs = new ArrayList<>();
    // Sides are stated against the reference alone.
    for (int i = 0; i < (kind == Report.Kind.COMPARE ? 1 : order.size()); i++) {
      Series b = order.get(i);
      boolean gated = i == 0 && reference.named();
      for (Series a : order.subList(i + 1, order.size())) {
        Look look = suite.lookAt(a, b);
        Evidence time = Evidence.of(a.time().against(b.time()), look, alpha);
        List<Gate> applying =
            Gate.in(options).stream().filter(gate -> gated && gate.limit() == null).toList();
        List<MetricTest> limits = gated ? MetricTest.gated(a, b, suite, options) : List.of();
        // Earlier releases gave time and allocation an alpha each, and their reports keep it.
        int among =
            options.correction() == AnalysisOptions.Correction.NONE
                    || (limits.isEmpty() && !look.adapts())
                ? 1
                : applying.size() + limits.size();
        Map<Gate, GateEvidence> gates = new LinkedHashMap<>();
        applying.forEach(
            gate -> gates.put(gate, GateEvidence.of(gate, a, b, suite, options).among(among)));
        pairs.add(
            new Pair(
                a.name(),
                b.name(),
                a.time().paired(),
                a.time().roundsWith(b.time()),
                look.level(alpha),
                a.distinguishable() || b.distinguishable(),
                time,
                gates,
                limits.stream().map(test -> test.with(evidence -> evidence.among(among))).toList(),
                kind == Report.Kind.COMPARE ? MetricTest.watched(a, b, suite, options) : List.of(),
                MetricPair.allOf(a, b, metrics, look, alpha),
                time.difference().testable() ? null : whyUntestable(a.time().paired())));
      }
    }
    return pairs;
  }

  /** Returns the tests of all its gates. */
  Stream<GateEvidence> allGates() {
    return Stream.concat(gates.values().stream(), limits.stream().map(MetricTest::evidence));
  }

  boolean singleProcess() {
    return rounds < 2;
  }

  /** Returns the pair with its estimates, but with no test of anything. */
  Pair withheld(Withholding reason) {
    Map<String, MetricPair> untested = new LinkedHashMap<>(metrics);
    untested.replaceAll((name, metric) -> metric.untested());
    Map<Gate, GateEvidence> unjudged = new LinkedHashMap<>(gates);
    unjudged.replaceAll((gate, test) -> test.untested(reason.gate));
    return new Pair(
        a,
        b,
        paired,
        rounds,
        level,
        distinguishable,
        time.untested(),
        unjudged,
        limits.stream().map(test -> test.with(evidence -> evidence.untested(reason.gate))).toList(),
        List.of(),
        untested,
        reason.note);
  }

  private static String whyUntestable(boolean paired) {
    return paired
        ? "no test is possible: the two have fewer than two trials in common"
        : "no test is possible: a score has neither several iterations nor an error that shows its spread";
  }

  /**
   * The corrections that a pair is subject to.
   *
   * @param limits that of a metric against a limit. Metrics differ from suite to suite, so each
   *     pair has a fixed share
   */
  record Families(
      Family times,
      Function<Gate, Family> gates,
      Function<String, Family> metrics,
      Family limits) {}

  /** Returns what is shown to be clearly worse, and has failed no gate. */
  List<MetricGate> clearlyWorse(Families families, double alpha) {
    List<String> failed =
        failing(limits, families, alpha).map(gate -> gate.limit().metric()).toList();
    return failing(watched, families, alpha)
        .filter(one -> !failed.contains(one.limit().metric()))
        .toList();
  }

  private static Stream<MetricGate> failing(
      List<MetricTest> tests, Families families, double alpha) {
    return tests.stream()
        .map(test -> test.judge(families.limits, alpha))
        .filter(gate -> gate.result().outcome() == GateResult.Outcome.FAILED);
  }

  Comparison judge(Families families, AnalysisOptions options) {
    Family times = families.times;
    double adjusted = times.adjusted(time.pValue());
    Verdict verdict = time.verdict(adjusted, options);
    Map<String, MetricComparison> secondary = new LinkedHashMap<>();
    metrics.forEach(
        (name, metric) ->
            secondary.put(
                name,
                metric.judge(
                    families.metrics.apply(name).adjusted(metric.evidence().pValue()), options)));
    Map<Gate, GateResult> judged = new HashMap<>();
    gates.forEach(
        (gate, test) -> judged.put(gate, test.judge(families.gates.apply(gate), options.alpha())));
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
        judged.get(Gate.TIME),
        secondary,
        judged.get(Gate.ALLOCATION),
        limits.stream().map(test -> test.judge(families.limits, options.alpha())).toList());
  }
}
