package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How trials become verdicts. Start from {@link #DEFAULTS}.
 *
 * @param alpha the accepted rate of false alarms, between 0 and 1
 * @param threshold the relative difference that does not matter: 0.02 is 2%
 * @param correction the correction for many comparisons
 * @param subtract whether the baseline is subtracted where a suite allows it
 * @param reference the function that the others are stated against, or null for the default
 * @param gates how far each metric may move, time first and allocation next. A file spells them as
 *     {@link #failOnSlower}, {@link #failOnAllocation} and {@link #failOn}
 * @param failUnlessFaster the share of its time that a benchmark must be shown to save, or null
 * @param sameResults whether results must be shown to agree
 * @param strict whether a gate must decide every benchmark that the change reaches
 */
// Reflection gives methods in no fixed order.
@JsonPropertyOrder({
  "alpha",
  "threshold",
  "correction",
  "subtract",
  "reference",
  "failOnSlower",
  "failOnAllocation",
  "failOn"
})
public record AnalysisOptions(
    double alpha,
    double threshold,
    Correction correction,
    boolean subtract,
    @Nullable String reference,
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) List<MetricLimit> gates,
    @Nullable Double failUnlessFaster,
    boolean sameResults,
    boolean strict) {
  /** Alpha 0.05, threshold 2%, Holm's correction, the baseline subtracted, no gate. */
  public static final AnalysisOptions DEFAULTS =
      new AnalysisOptions(0.05, 0.02, Correction.HOLM, true, null, List.of(), null, false, false);

  /** The correction for many comparisons. */
  public enum Correction {
    /** Holm's step-down method. */
    HOLM,
    /** Each comparison stands alone. */
    NONE
  }

  /** Refuses a value outside its range with an {@link IllegalArgumentException}. */
  public AnalysisOptions {
    if (!(alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException(
          "alpha must lie between 0 and 1, such as 0.05, but is " + alpha);
    }
    if (!Double.isFinite(threshold) || threshold < 0) {
      throw new IllegalArgumentException("the threshold must be 0 or more, but is " + threshold);
    }
    if (failUnlessFaster != null && !(failUnlessFaster >= 0 && failUnlessFaster < 1)) {
      throw new IllegalArgumentException(
          "the time saved must be 0 or more, and less than 100%, but is " + failUnlessFaster);
    }
    gates =
        gates.stream()
            .distinct()
            .sorted(
                Comparator.comparing(MetricLimit::onTime)
                    .thenComparing(MetricLimit::onAllocation)
                    .reversed())
            .toList();
  }

  /**
   * Returns whether anything is gated, so that it needs a named reference and two forks of each
   * function.
   */
  public boolean gated() {
    return !gates.isEmpty() || failUnlessFaster != null;
  }

  /**
   * Returns how far from 1 a ratio of times can still decide the exit status: 0.05 is a factor of
   * 1.05.
   */
  public double marginOnTime() {
    double saving = Objects.requireNonNullElse(failUnlessFaster, 0.0);
    return Math.max(Objects.requireNonNullElse(failOnSlower(), 0.0), saving / (1 - saving));
  }

  /** Returns the margin of the gate on time (0.05 is 5%), or null for none. */
  @JsonProperty
  public @Nullable Double failOnSlower() {
    return first(MetricLimit::onTime).map(MetricLimit::margin).orElse(null);
  }

  /** Returns the margin of the gate on bytes per operation, or null for none. */
  @JsonProperty
  public @Nullable Double failOnAllocation() {
    return first(MetricLimit::onAllocation).map(MetricLimit::margin).orElse(null);
  }

  /** Returns all gates but those two. */
  @JsonProperty
  public List<MetricLimit> failOn() {
    List<MetricLimit> others = new ArrayList<>(gates);
    first(MetricLimit::onTime).ifPresent(others::remove);
    first(MetricLimit::onAllocation).ifPresent(others::remove);
    return others;
  }

  private Optional<MetricLimit> first(Predicate<MetricLimit> kind) {
    return gates.stream().filter(kind).findFirst();
  }

  /** Returns these options with another alpha. */
  public AnalysisOptions withAlpha(double alpha) {
    return with(copy -> copy.alpha = alpha);
  }

  /** Returns these options with another threshold. */
  public AnalysisOptions withThreshold(double threshold) {
    return with(copy -> copy.threshold = threshold);
  }

  /** Returns these options with another correction. */
  public AnalysisOptions withCorrection(Correction correction) {
    return with(copy -> copy.correction = correction);
  }

  /** Returns these options with subtraction on or off. */
  public AnalysisOptions withSubtract(boolean subtract) {
    return with(copy -> copy.subtract = subtract);
  }

  /** Returns these options with another reference. */
  public AnalysisOptions withReference(@Nullable String reference) {
    return with(copy -> copy.reference = reference);
  }

  /** Returns these options with these gates and no others. */
  public AnalysisOptions withGates(List<MetricLimit> gates) {
    return with(copy -> copy.gates = gates);
  }

  /** Returns these options with another saving that a change must show. */
  public AnalysisOptions withFailUnlessFaster(@Nullable Double failUnlessFaster) {
    return with(copy -> copy.failUnlessFaster = failUnlessFaster);
  }

  /** Returns these options with the check of results on or off. */
  public AnalysisOptions withSameResults(boolean sameResults) {
    return with(copy -> copy.sameResults = sameResults);
  }

  /** Returns these options with every undecided benchmark counted against a pass, or not. */
  public AnalysisOptions withStrict(boolean strict) {
    return with(copy -> copy.strict = strict);
  }

  /** Returns these options with another margin for the gate on time, or with none. */
  public AnalysisOptions withFailOnSlower(@Nullable Double margin) {
    return withGate(MetricLimit.TIME, margin);
  }

  /** Returns these options with another margin for the gate on allocation, or with none. */
  public AnalysisOptions withFailOnAllocation(@Nullable Double margin) {
    return withGate(MetricLimit.BYTES, margin);
  }

  /**
   * Returns these options with other gates. Those on time and allocation stay, unless these replace
   * them.
   */
  public AnalysisOptions withFailOn(List<MetricLimit> limits) {
    List<MetricLimit> kept = new ArrayList<>(gates);
    kept.removeAll(failOn());
    kept.removeIf(gate -> limits.stream().anyMatch(limit -> limit.bounds(gate.metric())));
    kept.addAll(limits);
    return withGates(kept);
  }

  private AnalysisOptions withGate(String metric, @Nullable Double margin) {
    List<MetricLimit> all = new ArrayList<>(gates);
    all.removeIf(gate -> gate.bounds(metric));
    if (margin != null) {
      all.add(new MetricLimit(metric, margin, false));
    }
    return withGates(all);
  }

  private AnalysisOptions with(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return copy.options();
  }

  /** The components, open to change. */
  private final class Copy {
    double alpha = alpha();
    double threshold = threshold();
    Correction correction = correction();
    boolean subtract = subtract();
    @Nullable String reference = reference();
    List<MetricLimit> gates = gates();
    @Nullable Double failUnlessFaster = failUnlessFaster();
    boolean sameResults = sameResults();
    boolean strict = strict();

    AnalysisOptions options() {
      return new AnalysisOptions(
          alpha,
          threshold,
          correction,
          subtract,
          reference,
          gates,
          failUnlessFaster,
          sameResults,
          strict);
    }
  }
}
