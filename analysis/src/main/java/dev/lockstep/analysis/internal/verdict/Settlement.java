package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Verdict;
import java.util.List;
import java.util.Map;

/** Decides whether further rounds could still change a verdict that matters. */
public final class Settlement {
  /** The precision that is enough for a lone function, however small the threshold. */
  private static final double LONE_PRECISION = 0.02;

  private Settlement() {}

  /** Returns whether the verdicts hold whatever the other suites of the run turn out to be. */
  public static boolean reached(
      SuiteSeries suite,
      Report.Kind kind,
      AnalysisOptions options,
      int totalSuites,
      int totalGated) {
    Reference reference = Reference.of(suite, kind, options).orElse(null);
    if (reference == null || Withholding.of(suite, kind).isPresent()) {
      return true;
    }
    if (suite.functions().size() == 1) {
      Series lone = reference.series();
      double margin = lone.time().estimate().margin(suite.look().level(options.alpha()));
      // No number of rounds gives a time near zero a small relative error.
      return !lone.distinguishable()
          || margin <= Math.max(options.threshold(), LONE_PRECISION) * lone.time().mean();
    }
    List<Pair> pairs = Pair.allOf(suite, reference, Map.of(), options);
    Family times =
        Family.ofTimes(
            pairs, kind == Report.Kind.COMPARE ? Math.max(0, totalSuites - 1) : 0, options);
    return pairs.stream()
        .filter(pair -> !reference.named() || reference.is(pair.b()))
        .allMatch(pair -> settled(pair, times, totalGated, options));
  }

  private static boolean settled(Pair pair, Family times, int totalGated, AnalysisOptions options) {
    Gate gate = pair.gate();
    if (gate != null) {
      Family worstCase = Family.ofGates(List.of(pair), Math.max(0, totalGated - 1), options);
      GateResult.Outcome outcome =
          gate.judge(worstCase.adjusted(gate.pValue()), options.alpha()).outcome();
      if (outcome != GateResult.Outcome.FAILED) {
        return outcome == GateResult.Outcome.PASSED;
      }
    }
    return !pair.distinguishable()
        || pair.time().verdict(times.adjusted(pair.time().pValue()), options)
            != Verdict.INCONCLUSIVE;
  }
}
