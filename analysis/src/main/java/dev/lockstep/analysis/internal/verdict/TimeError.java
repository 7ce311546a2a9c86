package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.verdict.Warnings.Code;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Set;

/**
 * How far the true ratio of two times can lie from the measured one, because a warning calls one of
 * them wrong. Such a time gives no verdict that the error could undo.
 *
 * @param lower the factor by which the ratio can be lower: 1 for none, and infinite for any
 * @param higher the same for higher
 */
record TimeError(double lower, double higher) {
  static final String NOTE =
      "no verdict is given, because a time is wrong in a way that could undo it";

  private static final Set<Code> TOO_HIGH = Set.of(Code.MEMORY_GROWING, Code.WARMUP_CUT_SHORT);
  private static final Set<Code> TOO_LOW = Set.of(Code.NO_COLLECTION);

  static TimeError of(List<Warning> warnings, String a, String b) {
    return new TimeError(
        factor(warnings, TOO_HIGH, a) * factor(warnings, TOO_LOW, b),
        factor(warnings, TOO_LOW, a) * factor(warnings, TOO_HIGH, b));
  }

  private static double factor(List<Warning> warnings, Set<Code> codes, String function) {
    return warnings.stream()
        .filter(
            warning ->
                warning.concerns(function) && codes.stream().anyMatch(code -> code.is(warning)))
        .mapToDouble(
            warning ->
                Double.isNaN(warning.errorFactor())
                    ? Double.POSITIVE_INFINITY
                    : warning.errorFactor())
        .reduce(1, (one, other) -> one * other);
  }

  boolean undoes(Verdict verdict, Interval ratio, double threshold) {
    return switch (verdict) {
      case SLOWER -> mayFallTo(ratio, 1);
      case FASTER -> mayRiseTo(ratio, 1);
      case EQUIVALENT -> mayFallTo(ratio, 1 - threshold) || mayRiseTo(ratio, 1 + threshold);
      case INCONCLUSIVE -> false;
    };
  }

  /**
   * An undecided gate lets a change through while its estimate is within the margin, so that can be
   * undone too.
   */
  boolean undoes(MetricGate gate) {
    boolean rate = gate.unit().startsWith("ops/");
    if (gate.is(GateResult.Outcome.NOT_GATED) || !(rate || RoundReadings.isTime(gate.unit()))) {
      return false;
    }
    TimeError own = rate ? inverse() : this;
    GateResult result = gate.result();
    Interval ratio =
        gate.open() ? new Interval(result.ratio(), result.ratio()) : result.ratioInterval();
    return gate.is(GateResult.Outcome.FAILED) == gate.limit().falls()
        ? own.mayRiseTo(ratio, gate.limit().ratio())
        : own.mayFallTo(ratio, gate.limit().ratio());
  }

  /** The error of the ratio of two rates. */
  private TimeError inverse() {
    return new TimeError(/* lower= */ higher, /* higher= */ lower);
  }

  private boolean mayFallTo(Interval ratio, double bound) {
    return lower > 1 && !(ratio.low() / lower > bound);
  }

  private boolean mayRiseTo(Interval ratio, double bound) {
    return higher > 1 && !(ratio.high() * higher < bound);
  }
}
