package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Chooses the gates of two functions, and tests them. */
record Gates(Series a, Series b, SuiteSeries suite, AnalysisOptions options) {
  /**
   * The default limit: a metric is clearly worse from this factor on, beyond the change of the
   * mean.
   */
  private static final double CLEARLY = 1.2;

  /**
   * The names of counters are those of fields and methods. A profiler's have dots or other units.
   */
  private static final Pattern COUNTER =
      Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]* (#|ops/\\w+|(ns|us|ms|s|min|hr|day)/op)");

  /** Returns the tests of the user's gates, which share the pair's alpha. */
  List<GateTest> asked() {
    List<GateTest> tests = new ArrayList<>();
    for (MetricLimit limit : options.gates()) {
      test(limit, MetricGate.Role.ASKED).ifPresent(tests::add);
      for (String method : limit.onTime() ? methods() : List.<String>of()) {
        double margin = inRates() ? 1 - 1 / limit.ratio() : limit.margin();
        test(new MetricLimit(method, margin, inRates()), MetricGate.Role.METHOD)
            .ifPresent(tests::add);
      }
    }
    // After fixed rounds, time and allocation alone get an alpha each. Stored verdicts rest on
    // that.
    boolean apart =
        options.correction() == AnalysisOptions.Correction.NONE
            || (tests.stream().allMatch(GateTest::universal) && !suite.lookAt(a, b).adapts());
    return sharing(tests, apart ? 1 : tests.size());
  }

  /**
   * Returns the tests of the tails, the CPU time, the methods and the counters that read beyond the
   * default limit. They share an alpha of their own. Which way a counter is worse is not known, so
   * it counts in both.
   */
  List<GateTest> watched() {
    MetricGate.Role cost =
        options.failOnSlower() == null ? MetricGate.Role.WATCHED : MetricGate.Role.DEFAULT;
    double slowdown = a.raw().mean() / b.raw().mean();
    List<Optional<GateTest>> tests = new ArrayList<>();
    tests.add(byDefault("p99", false, slowdown, cost));
    tests.add(byDefault(MetricLimit.CPU, false, slowdown, cost));
    List<String> methods = methods();
    for (String method : methods) {
      Optional<GateTest> mean = byDefault(method, inRates(), slowdown, MetricGate.Role.WATCHED);
      tests.add(mean);
      tests.add(
          byDefault(
              method + ":p99", false, mean.map(one -> one.a() / one.b()).orElse(slowdown), cost));
    }
    Metric.allOf(suite.suite(), a.name())
        .forEach(
            (name, metric) -> {
              if (!methods.contains(name)
                  && COUNTER.matcher(name + " " + metric.unit()).matches()) {
                tests.add(byDefault(name, false, slowdown, MetricGate.Role.WATCHED));
                tests.add(byDefault(name, true, slowdown, MetricGate.Role.WATCHED));
              }
            });
    List<GateTest> made = tests.stream().flatMap(Optional::stream).toList();
    return sharing(
        made.stream().filter(test -> test.evidence().aboveMargin()).toList(), made.size());
  }

  private static List<GateTest> sharing(List<GateTest> tests, int among) {
    return tests.stream().map(test -> test.with(test.evidence().among(among))).toList();
  }

  /** Tests a metric against the default limit, unless the user has given it one of its own. */
  private Optional<GateTest> byDefault(
      String metric, boolean falls, double slowdown, MetricGate.Role role) {
    boolean given =
        options.gates().stream()
            .anyMatch(gate -> gate.falls() == falls && Percentile.same(gate.metric(), metric));
    return Metric.named(suite.suite(), a.name(), metric)
        .map(own -> own.unit().endsWith("/op") ? slowdown : 1 / slowdown)
        .map(
            expected ->
                falls ? 1 - Math.min(1, expected) / CLEARLY : Math.max(1, expected) * CLEARLY - 1)
        .filter(margin -> !given && margin < (falls ? 1 : Double.POSITIVE_INFINITY))
        .flatMap(margin -> test(new MetricLimit(metric, margin, falls), role));
  }

  /** Returns whether the methods of a group are scored in operations for a unit of time. */
  private boolean inRates() {
    return suite.suite().mode() == Mode.THROUGHPUT;
  }

  /** Returns the methods that the groups of both functions have. */
  private List<String> methods() {
    List<List<String>> both =
        suite.suite().definitions().stream()
            .filter(one -> one.name().equals(a.name()) || one.name().equals(b.name()))
            .map(Definition::groupMethods)
            .toList();
    return both.get(0).stream().filter(both.get(1)::contains).toList();
  }

  /**
   * A pair that lacks a metric on both sides is not subject to its gate, but everything allocates.
   */
  private Optional<GateTest> test(MetricLimit limit, MetricGate.Role role) {
    boolean score = role == MetricGate.Role.ASKED && limit.metric().equals(MetricLimit.TIME);
    // Less the baseline, a reference that is like it would let any time pass.
    boolean raw = score && suite.subtracted() && !b.distinguishable();
    Function<Series, Optional<Metric>> read =
        one ->
            score
                ? Optional.of(new Metric(Metric.NANOS, raw ? one.raw() : one.time()))
                : Metric.named(suite.suite(), one.name(), limit.metric());
    Metric ofA = read.apply(a).orElse(null);
    Metric ofB = read.apply(b).orElse(null);
    if (ofA == null || ofB == null || !ofA.unit().equals(ofB.unit())) {
      return Optional.of(
              new GateTest(limit, role, "", Double.NaN, Double.NaN, GateEvidence.METRIC_ABSENT))
          .filter(absent -> ofA != null || ofB != null || limit.onAllocation());
    }
    Measure first = ofA.measure();
    Measure second = ofB.measure();
    Look look = suite.lookAt(a, b);
    GateEvidence evidence =
        limit.onAllocation()
            ? new AllocationGate(
                    first, second, limit.margin(), MetricPair.harnessBytesPerOperation(a, b))
                .evidence(look, options.alpha())
            : GateEvidence.tested(
                first.against(second), first.roundsWith(second), raw, limit, look, options.alpha());
    return Optional.of(
        new GateTest(limit, role, ofA.unit(), first.mean(), second.mean(), evidence));
  }
}
