package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One function against another. {@code b} is the reference if the pair holds it, and else the
 * faster one.
 *
 * @param a the function that the verdict is about
 * @param b the function that it is stated against
 * @param verdict the verdict on {@code a}
 * @param difference that of their times
 * @param significance its test
 * @param roundsToSettle for an inconclusive verdict, an estimate of the rounds in all that would
 *     settle it, if there is one
 * @param note why no test is possible, or why the verdict is withheld; else null
 * @param secondary the comparisons of secondary metrics, by name
 * @param gates the judgements of all gates, and of default limits that were shown to be exceeded
 */
// Reflection gives methods in no fixed order.
@JsonPropertyOrder({
  "a",
  "b",
  "verdict",
  "difference",
  "significance",
  "gate",
  "allocationGate",
  "metricGates"
})
public record Comparison(
    @JsonProperty(required = true) String a,
    @JsonProperty(required = true) String b,
    Verdict verdict,
    @JsonUnwrapped Difference difference,
    @JsonUnwrapped Significance significance,
    @Nullable Integer roundsToSettle,
    @Nullable String note,
    Map<String, MetricComparison> secondary,
    List<MetricGate> gates) {
  /** Copies the collections, in their order. */
  public Comparison {
    secondary = Ordered.copyOf(secondary);
    gates = List.copyOf(gates);
  }

  /** Returns the time of {@code a} over that of {@code b}; NaN if either is not above zero. */
  public double ratio() {
    return difference.ratio();
  }

  /** Returns the interval of that ratio. */
  public Interval ratioInterval() {
    return difference.ratioInterval();
  }

  /** Returns whether the test could not see how forks differ. */
  public boolean singleProcess() {
    return significance.singleProcess();
  }

  /**
   * Returns whether there is an interval that the analysis does not stand behind. It may be narrow
   * and far from "no change"; a warning of its suite says why it proves nothing.
   */
  public boolean withheld() {
    return note != null && difference.confidenceInterval().bounded();
  }

  /** Returns the worst judgement that counts for a gate, if that applies here. */
  public Optional<MetricGate> judgement(MetricLimit gate) {
    return worst(gates.stream().filter(one -> one.belongsTo(gate)));
  }

  /** Returns the worst judgement of any gate, if one applies here. */
  public Optional<MetricGate> judgement() {
    return worst(gates.stream().filter(one -> one.role() != MetricGate.Role.WATCHED));
  }

  /** Returns whether any gate is shown to fail. */
  public boolean failsAGate() {
    return judgement().filter(worst -> worst.is(GateResult.Outcome.FAILED)).isPresent();
  }

  private static Optional<MetricGate> worst(Stream<MetricGate> judgements) {
    return judgements.min(
        Comparator.comparing((MetricGate one) -> one.result().outcome())
            .thenComparing(one -> !one.result().withheld())
            .thenComparing(one -> !one.result().beyondMargin()));
  }

  /** Returns the test of the gate on its own time, or null if there is none. */
  @JsonProperty
  public @Nullable GateResult gate() {
    return asked(MetricLimit::onTime);
  }

  /** Returns the same for bytes per operation. */
  @JsonProperty
  public @Nullable GateResult allocationGate() {
    return asked(MetricLimit::onAllocation);
  }

  /**
   * Returns the judgements of a group's methods, and of the other metrics that the user has gated.
   */
  @JsonProperty
  public List<MetricGate> metricGates() {
    return gates.stream()
        .filter(
            one ->
                one.method()
                    || (one.role() == MetricGate.Role.ASKED
                        && !one.limit().onTime()
                        && !one.limit().onAllocation()))
        .toList();
  }

  private @Nullable GateResult asked(Predicate<MetricLimit> kind) {
    return gates.stream()
        .filter(one -> one.role() == MetricGate.Role.ASKED && kind.test(one.limit()))
        .map(MetricGate::result)
        .findFirst()
        .orElse(null);
  }
}
