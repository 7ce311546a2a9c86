package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Report;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A check that fails a build when a metric has got worse by more than a margin.
 *
 * @param flag the option that turns it on
 * @param metric {@code time}, or JMH's name of a secondary metric
 * @param unit that of the metric
 */
public record Gate(String flag, String metric, String unit, Better better) {
  public static final Gate TIME = new Gate("--fail-on-slower", "time", "ns/op", Better.LOWER);
  public static final Gate ALLOCATION =
      new Gate("--fail-on-allocation", "gc.alloc.rate.norm", "B/op", Better.LOWER);

  /** All gates, in the order that reports give them. */
  public static final List<Gate> ALL = List.of(TIME, ALLOCATION);

  /** Which way a metric is better. */
  public enum Better {
    LOWER,
    HIGHER
  }

  /** Returns those that the options turn on. */
  public static List<Gate> in(AnalysisOptions options) {
    return ALL.stream().filter(gate -> gate.margin(options) != null).toList();
  }

  /** Returns whether it judges the score itself, and not a secondary metric. */
  public boolean onTime() {
    return equals(TIME);
  }

  /** Returns its margin, or null if it is off. */
  public @Nullable Double margin(AnalysisOptions options) {
    return onTime() ? options.failOnSlower() : options.failOnAllocation();
  }

  /** Returns its judgement of a comparison, if it made one. */
  public @Nullable GateResult of(Comparison comparison) {
    return onTime() ? comparison.gate() : comparison.allocationGate();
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
