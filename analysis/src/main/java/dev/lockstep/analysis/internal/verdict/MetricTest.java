package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.series.Measure;
import dev.lockstep.analysis.internal.series.Metric;
import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The test of one metric of two functions against a limit.
 *
 * @param a the mean of the function that the verdict is about, or NaN if it lacks the metric
 * @param b the same for the reference
 */
public record MetricTest(
    MetricLimit limit, Role role, String unit, double a, double b, GateEvidence evidence) {
  /** A metric that no gate judges is clearly worse from this factor on. */
  private static final double CLEARLY = 1.2;

  /**
   * The names of counters are those of fields and methods. A profiler's have dots or other units.
   */
  private static final Pattern COUNTER =
      Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]* (#|ops/\\w+|(ns|us|ms|s|min|hr|day)/op)");

  /** Why a metric is tested. */
  enum Role {
    /** The user has given the limit. */
    ASKED,
    /** It is a group's method, which the gate on time judges. */
    METHOD,
    /** It fails no build, but is reported if it is clearly worse. */
    WATCHED
  }

  /** Returns whether one round of two builds reads any metric beyond its limit. */
  public static boolean anyReadsBeyond(
      Series a, Series b, SuiteSeries suite, AnalysisOptions options) {
    return Stream.concat(
            gated(a, b, suite, options).stream(), watched(a, b, suite, options).stream())
        .anyMatch(test -> test.readsBeyond(1));
  }

  /** Returns the tests of the gates, for the metrics that either function has. */
  static List<MetricTest> gated(Series a, Series b, SuiteSeries suite, AnalysisOptions options) {
    List<MetricTest> tests = new ArrayList<>();
    Double margin = options.failOnSlower();
    if (margin != null) {
      methods(a, b, suite)
          .forEach(
              method ->
                  of(slowerBy(1 + margin, method, suite), Role.METHOD, a, b, suite, options)
                      .ifPresent(tests::add));
    }
    options
        .failOn()
        .forEach(limit -> of(limit, Role.ASKED, a, b, suite, options).ifPresent(tests::add));
    return tests;
  }

  /**
   * Returns the tests of the tail, the CPU time, the methods and the counters that read clearly
   * worse, by more than the change of the mean explains. Which way a counter is worse is not known,
   * so it counts in both.
   */
  static List<MetricTest> watched(Series a, Series b, SuiteSeries suite, AnalysisOptions options) {
    List<String> methods = methods(a, b, suite);
    List<MetricLimit> limits = new ArrayList<>(List.of(rise("p99"), rise(Gate.CPU)));
    methods.forEach(
        method -> limits.addAll(List.of(slowerBy(CLEARLY, method, suite), rise(method + ":p99"))));
    Metric.allOf(suite.suite(), a.name())
        .forEach(
            (name, metric) -> {
              if (!methods.contains(name)
                  && COUNTER.matcher(name + " " + metric.unit()).matches()) {
                limits.addAll(List.of(rise(name), new MetricLimit(name, 1 - 1 / CLEARLY, true)));
              }
            });
    List<MetricTest> tests =
        limits.stream()
            .distinct()
            .flatMap(limit -> of(limit, Role.WATCHED, a, b, suite, options).stream())
            .toList();
    double slowdown = a.raw().mean() / b.raw().mean();
    return tests.stream()
        .filter(
            test ->
                test.readsBeyond(1)
                    && test.readsBeyond(test.unit.endsWith("/op") ? slowdown : 1 / slowdown))
        .map(test -> test.with(evidence -> evidence.among(tests.size())))
        .toList();
  }

  private static MetricLimit rise(String metric) {
    return new MetricLimit(metric, CLEARLY - 1, false);
  }

  private static MetricLimit slowerBy(double factor, String method, SuiteSeries suite) {
    boolean rate = suite.suite().identity().mode() == Mode.THROUGHPUT;
    return new MetricLimit(method, rate ? 1 - 1 / factor : factor - 1, rate);
  }

  /** Returns the methods that the groups of both functions have. */
  private static List<String> methods(Series a, Series b, SuiteSeries suite) {
    List<List<String>> both =
        suite.suite().data().definitions().stream()
            .filter(one -> one.name().equals(a.name()) || one.name().equals(b.name()))
            .map(Definition::groupMethods)
            .toList();
    return both.get(0).stream().filter(both.get(1)::contains).toList();
  }

  private static Optional<MetricTest> of(
      MetricLimit limit,
      Role role,
      Series a,
      Series b,
      SuiteSeries suite,
      AnalysisOptions options) {
    Metric ofA = Metric.named(suite.suite(), a.name(), limit.metric()).orElse(null);
    Metric ofB = Metric.named(suite.suite(), b.name(), limit.metric()).orElse(null);
    if (ofA == null || ofB == null || !ofA.unit().equals(ofB.unit())) {
      return Optional.ofNullable(ofA != null ? ofA : ofB)
          .map(
              one ->
                  new MetricTest(
                      limit, role, one.unit(), Double.NaN, Double.NaN, GateEvidence.METRIC_ABSENT));
    }
    Measure first = ofA.measure();
    Measure second = ofB.measure();
    GateEvidence evidence =
        GateEvidence.tested(
            first.against(second),
            first.roundsWith(second),
            false,
            limit.falls(),
            limit.margin(),
            suite.lookAt(a, b),
            options.alpha());
    return Optional.of(
        new MetricTest(limit, role, ofA.unit(), first.mean(), second.mean(), evidence));
  }

  private boolean readsBeyond(double expectedRatio) {
    return limit.falls()
        ? a < (1 - limit.margin()) * expectedRatio * b
        : a > (1 + limit.margin()) * expectedRatio * b;
  }

  MetricTest with(UnaryOperator<GateEvidence> change) {
    return new MetricTest(limit, role, unit, a, b, change.apply(evidence));
  }

  MetricGate judge(Family family, double alpha) {
    return new MetricGate(limit, role == Role.METHOD, unit, a, b, evidence.judge(family, alpha));
  }
}
