package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Report;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A check that fails a build when a metric has got worse by more than a margin.
 *
 * @param flag the option that turns it on
 * @param limit its metric and margin, or null for the two whose margins have options of their own
 */
public record Gate(String flag, @Nullable MetricLimit limit) {
  public static final Gate TIME = new Gate("--fail-on-slower", null);
  public static final Gate ALLOCATION = new Gate("--fail-on-allocation", null);

  /** JMH's name of the bytes that one operation allocates. */
  public static final String BYTES = "gc.alloc.rate.norm";

  /** The name of the CPU time of one operation. */
  public static final String CPU = "cpu";

  /** The judgements, the worst first. */
  private static final List<Outcome> BY_GRAVITY =
      List.of(Outcome.FAILED, Outcome.NOT_RULED_OUT, Outcome.NOT_GATED, Outcome.PASSED);

  /** Returns those that the options turn on, in the order that reports give them. */
  public static List<Gate> in(AnalysisOptions options) {
    return withLimits(options.failOn().stream())
        .filter(gate -> gate.margin(options) != null)
        .toList();
  }

  /** Returns the flags of all that needs a named reference and two forks of each function. */
  public static Stream<String> flagsIn(AnalysisOptions options) {
    return Stream.concat(
        in(options).stream().map(Gate::flag),
        Stream.ofNullable(options.failUnlessFaster()).map(any -> "--fail-unless-faster"));
  }

  /**
   * Returns how far from 1 a ratio of times can still decide the exit status: 0.05 is a factor of
   * 1.05.
   */
  public static double marginOnTime(AnalysisOptions options) {
    double saving = Objects.requireNonNullElse(options.failUnlessFaster(), 0.0);
    return Math.max(Objects.requireNonNullElse(options.failOnSlower(), 0.0), saving / (1 - saving));
  }

  /** Returns those that have judged a comparison, in the same order. */
  public static List<Gate> on(Comparison comparison) {
    return withLimits(
            comparison.metricGates().stream().filter(one -> !one.method()).map(MetricGate::limit))
        .filter(gate -> gate.of(comparison) != null)
        .toList();
  }

  /** Returns whether the judgement of any gate on a comparison is one of these. */
  public static boolean any(Comparison comparison, Outcome... outcomes) {
    return on(comparison).stream().anyMatch(gate -> gate.is(comparison, outcomes));
  }

  private static Stream<Gate> withLimits(Stream<MetricLimit> limits) {
    return Stream.concat(
        Stream.of(TIME, ALLOCATION), limits.map(limit -> new Gate("--fail-on", limit)));
  }

  /** Returns whether it judges the score itself, and the methods of a group. */
  public boolean onTime() {
    return equals(TIME);
  }

  /** Returns the name of what it judges. */
  public String metric() {
    return limit != null ? limit.metric() : onTime() ? "time" : BYTES;
  }

  /** Returns its margin, or null if it is off. */
  public @Nullable Double margin(AnalysisOptions options) {
    if (limit != null) {
      return limit.margin();
    }
    return onTime() ? options.failOnSlower() : options.failOnAllocation();
  }

  /** Returns its worst judgement of a comparison, if it made one. */
  public @Nullable GateResult of(Comparison comparison) {
    return decisive(comparison).map(MetricGate::result).orElse(own(comparison));
  }

  /** Returns the judgement of a metric, or of a group's method that fared worse than the group. */
  public Optional<MetricGate> decisive(Comparison comparison) {
    GateResult own = own(comparison);
    return comparison.metricGates().stream()
        .filter(one -> one.method() ? onTime() : one.limit().equals(limit))
        .min(Comparator.comparingInt(one -> BY_GRAVITY.indexOf(one.result().outcome())))
        .filter(
            worst ->
                own == null
                    || BY_GRAVITY.indexOf(worst.result().outcome())
                        < BY_GRAVITY.indexOf(own.outcome()));
  }

  private @Nullable GateResult own(Comparison comparison) {
    return limit != null ? null : onTime() ? comparison.gate() : comparison.allocationGate();
  }

  /** Returns whether its judgement of a comparison is one of these. */
  public boolean is(Comparison comparison, Outcome... outcomes) {
    GateResult result = of(comparison);
    return result != null && Arrays.asList(outcomes).contains(result.outcome());
  }

  /** Returns whether it neither passed nor failed a comparison that it applies to. */
  public boolean leftOpen(Comparison comparison) {
    return is(comparison, Outcome.NOT_RULED_OUT, Outcome.NOT_GATED);
  }

  /** Returns how many comparisons it could judge. */
  public long judged(Report report) {
    return count(report, Outcome.FAILED, Outcome.PASSED, Outcome.NOT_RULED_OUT);
  }

  /** Returns how many of its judgements are one of these. */
  public long count(Report report, Outcome... outcomes) {
    return report.suites().stream()
        .flatMap(suite -> suite.comparisons().stream())
        .filter(comparison -> is(comparison, outcomes))
        .count();
  }
}
