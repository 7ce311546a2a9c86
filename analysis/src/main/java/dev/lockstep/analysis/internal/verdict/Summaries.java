package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Counts the comparisons against each suite's reference. */
public final class Summaries {
  private Summaries() {}

  static Summary of(Report.Kind kind, List<Suite> suites) {
    List<Comparison> counted = suites.stream().flatMap(Summaries::againstReference).toList();
    List<Verdict> verdicts =
        suites.stream()
            .flatMap(
                suite ->
                    againstReference(suite)
                        .map(
                            c ->
                                FalseGain.in(kind, suite, c).isPresent()
                                    ? Verdict.INCONCLUSIVE
                                    : c.verdict()))
            .toList();
    List<GateResult.Outcome> gated = counted.stream().flatMap(Summaries::worstOutcome).toList();

    double[] missable =
        suites.stream()
            .filter(Suite::onlyScreened)
            .mapToDouble(suite -> Objects.requireNonNull(suite.screening()).couldMiss())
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
                    againstReference(suite)
                        .filter(which)
                        .filter(c -> FalseGain.in(kind, suite, c).isEmpty())
                        .mapToDouble(c -> Math.log(ratio(suite, c))))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** Returns the worse of what the gates that could judge it found. */
  private static Stream<GateResult.Outcome> worstOutcome(Comparison comparison) {
    return Stream.of(
            GateResult.Outcome.FAILED, GateResult.Outcome.NOT_RULED_OUT, GateResult.Outcome.PASSED)
        .filter(outcome -> Gate.any(comparison, outcome))
        .limit(1);
  }

  private static Stream<Comparison> againstReference(Suite suite) {
    return suite.comparisons().stream().filter(c -> c.b().equals(suite.reference()));
  }

  /**
   * One corrected time near zero would swamp the mean, so such a pair counts with its raw times.
   */
  private static double ratio(Suite suite, Comparison c) {
    FunctionResult a = suite.function(c.a()).orElseThrow();
    FunctionResult b = suite.function(c.b()).orElseThrow();
    return a.distinguishable() && b.distinguishable() ? c.ratio() : a.rawMean() / b.rawMean();
  }
}
