package dev.lockstep.analysis.internal.verdict;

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
 * @param level the nominal level of the look
 * @param distinguishable whether either can be told from the baseline
 * @param time the test of their times
 * @param gates the tests of the gates that apply, and of what reads beyond a default limit
 * @param metrics the tests of secondary metrics, by name
 * @param note why there is no test, or null if there is one
 */
record Pair(
    String a,
    String b,
    double level,
    boolean distinguishable,
    Evidence time,
    List<GateTest> gates,
    Map<String, MetricPair> metrics,
    @Nullable String note) {
  /** The corrections that a pair is subject to. */
  record Families(
      Family times, Function<GateTest, Family> gates, Function<String, Family> metrics) {}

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
      for (Series a : order.subList(i + 1, order.size())) {
        Look look = suite.lookAt(a, b);
        Evidence time = Evidence.of(a.time(), b.time(), look, alpha);
        Gates gates = new Gates(a, b, suite, options);
        List<GateTest> tests =
            new ArrayList<>(i == 0 && reference.named() ? gates.asked() : List.of());
        tests.addAll(kind == Report.Kind.COMPARE ? gates.watched() : List.of());
        pairs.add(
            new Pair(
                a.name(),
                b.name(),
                look.level(alpha),
                a.distinguishable() || b.distinguishable(),
                time,
                tests,
                MetricPair.allOf(a, b, metrics, look, alpha),
                time.estimate().testable() ? null : whyUntestable(time.paired())));
      }
    }
    return pairs;
  }

  private static String whyUntestable(boolean paired) {
    return paired
        ? "no test is possible: the two have fewer than two trials in common"
        : "no test is possible: a score has neither several iterations nor an error that shows its spread";
  }

  /** Returns the tests of the gates that the user has given. */
  Stream<GateTest> asked() {
    return gates.stream().filter(GateTest::asked);
  }

  /** Returns the pair with its estimates, but with no test of anything. */
  Pair withheld(Withholding reason) {
    Map<String, MetricPair> untested = new LinkedHashMap<>(metrics);
    untested.replaceAll((name, metric) -> metric.untested());
    List<GateTest> unjudged =
        asked().map(test -> test.with(test.evidence().untested(reason.gate))).toList();
    return new Pair(a, b, level, distinguishable, time.untested(), unjudged, untested, reason.note);
  }

  Comparison judge(Families families, TimeError error, AnalysisOptions options) {
    boolean undone =
        error.undoes(
            time.verdict(families.times, options),
            time.difference().ratioInterval(),
            options.threshold());
    Evidence trusted = undone ? time.untested() : time;
    Verdict verdict = trusted.verdict(families.times, options);
    Map<String, MetricComparison> secondary = new LinkedHashMap<>();
    metrics.forEach(
        (name, metric) -> secondary.put(name, metric.judge(families.metrics.apply(name), options)));
    List<MetricGate> judged = new ArrayList<>();
    for (GateTest test : gates) {
      Family family = families.gates.apply(test);
      MetricGate gate = test.judge(family, options.alpha());
      if (error.undoes(gate)) {
        gate =
            test.with(test.evidence().untested(GateResult.Outcome.NOT_RULED_OUT))
                .judge(family, options.alpha());
      }
      if (test.asked() || gate.is(GateResult.Outcome.FAILED)) {
        judged.add(gate);
      }
    }
    return new Comparison(
        a,
        b,
        verdict,
        time.difference(),
        trusted.significance(families.times, options.alpha()),
        verdict == Verdict.INCONCLUSIVE && note == null && !undone
            ? RoundsToSettle.estimate(this, families.times.size(), options.threshold())
            : null,
        undone ? TimeError.NOTE : note,
        secondary,
        judged);
  }
}
