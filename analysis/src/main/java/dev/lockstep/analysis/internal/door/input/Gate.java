package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two checks that can fail a build. */
public enum Gate {
  TIME,
  ALLOCATION;

  /** Returns those that the options turn on. */
  public static List<Gate> in(AnalysisOptions options) {
    return Stream.of(values()).filter(gate -> gate.margin(options) != null).toList();
  }

  /** Returns the option that turns it on. */
  public String flag() {
    return this == TIME ? "--fail-on-slower" : "--fail-on-allocation";
  }

  /** Returns its margin, or null if it is off. */
  public @Nullable Double margin(AnalysisOptions options) {
    return this == TIME ? options.failOnSlower() : options.failOnAllocation();
  }

  /** Returns its judgement of a comparison, if it made one. */
  public @Nullable GateResult of(Comparison comparison) {
    return this == TIME ? comparison.gate() : comparison.allocationGate();
  }

  /** Returns whether its judgement of a comparison is one of these. */
  public boolean is(Comparison comparison, GateResult.Outcome... outcomes) {
    GateResult result = of(comparison);
    return result != null && Arrays.asList(outcomes).contains(result.outcome());
  }

  /** Returns whether it neither passed nor failed a comparison that it applies to. */
  public boolean leftOpen(Comparison comparison) {
    return is(comparison, GateResult.Outcome.NOT_RULED_OUT, GateResult.Outcome.NOT_GATED);
  }

  /** Returns how many comparisons it could judge. */
  public long judged(Report report) {
    return count(
        report,
        GateResult.Outcome.FAILED,
        GateResult.Outcome.PASSED,
        GateResult.Outcome.NOT_RULED_OUT);
  }

  /** Returns how many of its judgements are one of these. */
  public long count(Report report, GateResult.Outcome... outcomes) {
    return report.suites().stream()
        .flatMap(suite -> suite.comparisons().stream())
        .filter(comparison -> is(comparison, outcomes))
        .count();
  }
}
