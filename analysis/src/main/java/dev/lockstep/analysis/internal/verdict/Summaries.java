package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Counts the comparisons against each suite's reference. */
public final class Summaries {
  private Summaries() {}

  static Summary of(Report.Kind kind, List<Suite> suites) {
    List<Comparison> counted =
        suites.stream().flatMap(suite -> suite.againstReference().stream()).toList();
    List<Verdict> verdicts =
        suites.stream()
            .flatMap(
                suite ->
                    suite.againstReference().stream()
                        .map(
                            c ->
                                FalseGain.in(kind, suite, c).isPresent()
                                    ? Verdict.INCONCLUSIVE
                                    : c.verdict()))
            .toList();
    List<GateResult.Outcome> gated =
        counted.stream()
            .flatMap(
                c ->
                    c.gates().stream()
                        .filter(gate -> gate.role() != MetricGate.Role.WATCHED)
                        .map(gate -> gate.result().outcome())
                        .filter(outcome -> outcome != GateResult.Outcome.NOT_GATED)
                        .sorted()
                        .limit(1))
            .toList();

    double[] missable =
        suites.stream()
            .filter(Suite::onlyScreened)
            .mapToDouble(suite -> Objects.requireNonNull(suite.measured().screening()).couldMiss())
            .sorted()
            .toArray();
    return new Summary(
        Collections.frequency(verdicts, Verdict.SLOWER),
        Collections.frequency(verdicts, Verdict.FASTER),
        Collections.frequency(verdicts, Verdict.EQUIVALENT),
        Collections.frequency(verdicts, Verdict.INCONCLUSIVE),
        suites.stream().mapToInt(suite -> suite.failures().size()).sum(),
        meanRatio(kind, suites, any -> true),
        gated.size(),
        Collections.frequency(gated, GateResult.Outcome.FAILED),
        Collections.frequency(gated, GateResult.Outcome.NOT_RULED_OUT),
        missable.length,
        missable.length == 0 ? Double.NaN : missable[(int) Math.ceil(0.9 * missable.length) - 1]);
  }

  /** Returns the geometric mean of the ratios of some comparisons, as far as they can be judged. */
  public static double meanRatio(
      Report.Kind kind, List<Suite> suites, Predicate<Comparison> which) {
    return Math.exp(
        suites.stream()
            .filter(suite -> Withholding.among(suite.warnings()).isEmpty())
            .flatMapToDouble(
                suite ->
                    suite.againstReference().stream()
                        .filter(which)
                        .filter(c -> !c.withheld() && FalseGain.in(kind, suite, c).isEmpty())
                        .mapToDouble(c -> Math.log(ratio(suite, c))))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /**
   * One corrected time near zero would swamp the mean, so such a pair counts with its raw times.
   */
  private static double ratio(Suite suite, Comparison c) {
    FunctionResult a = suite.function(c.a()).orElseThrow();
    FunctionResult b = suite.function(c.b()).orElseThrow();
    return a.distinguishable() && b.distinguishable() ? c.ratio() : a.raw().mean() / b.raw().mean();
  }
}
