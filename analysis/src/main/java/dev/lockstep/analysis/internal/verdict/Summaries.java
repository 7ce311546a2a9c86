package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Counts the comparisons against each suite's reference. */
public final class Summaries {
  private Summaries() {}

  public static Summary of(List<Suite> suites) {
    List<Comparison> counted =
        suites.stream()
            .flatMap(
                suite -> suite.comparisons().stream().filter(c -> c.b().equals(suite.reference())))
            .toList();
    List<Verdict> verdicts = counted.stream().map(Comparison::verdict).toList();
    List<GateResult.Outcome> gated =
        counted.stream()
            .map(Comparison::gate)
            .filter(Objects::nonNull)
            .map(GateResult::outcome)
            .filter(outcome -> outcome != GateResult.Outcome.NOT_GATED)
            .toList();
    double meanLog =
        counted.stream()
            .mapToDouble(c -> Math.log(c.ratio()))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return new Summary(
        Collections.frequency(verdicts, Verdict.SLOWER),
        Collections.frequency(verdicts, Verdict.FASTER),
        Collections.frequency(verdicts, Verdict.EQUIVALENT),
        Collections.frequency(verdicts, Verdict.INCONCLUSIVE),
        suites.stream().mapToInt(suite -> suite.failures().size()).sum(),
        Math.exp(meanLog),
        gated.size(),
        Collections.frequency(gated, GateResult.Outcome.FAILED),
        Collections.frequency(gated, GateResult.Outcome.NOT_RULED_OUT));
  }
}
