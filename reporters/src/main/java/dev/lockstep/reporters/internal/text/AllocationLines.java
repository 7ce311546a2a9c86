package dev.lockstep.reporters.internal.text;

import static dev.lockstep.analysis.internal.door.input.Gate.ALLOCATION;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the results of {@code --fail-on-allocation} into words. */
public final class AllocationLines {
  private static final String METRIC = "gc.alloc.rate.norm";
  private static final int ROOM_FOR_NAMES = 70;

  private AllocationLines() {}

  /** Returns the result for the whole report, if that gate is on. */
  public static Optional<Text> headline(Report report) {
    return Optional.ofNullable(report.analysis().failOnAllocation()).map(unused -> result(report));
  }

  /** Returns {@code 2 benchmarks are undecided}, unless the gate decided on all. */
  public static Optional<String> undecided(Report report) {
    long count = ALLOCATION.count(report, Outcome.NOT_RULED_OUT, Outcome.NOT_GATED);
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Numbers.count(count, "benchmark") + (count == 1 ? " is" : " are") + " undecided");
  }

  /** Returns one line for each comparison that did not pass, failures first. */
  static Findings.Section section(Report report) {
    List<Text> items =
        lines(report, Outcome.FAILED, Outcome.NOT_RULED_OUT, Outcome.NOT_GATED)
            .flatMap(
                line ->
                    finding(report, line.suite(), Objects.requireNonNull(line.comparison()))
                        .map(text -> new Text(line.name() + ": " + text.text(), text.tone()))
                        .stream())
            .sorted(Comparator.comparing(text -> text.tone() != Tone.BAD))
            .toList();
    return new Findings.Section(
        "Allocation gate", Numbers.count(items.size(), "benchmark") + " did not pass", items);
  }

  /** Returns what the gate found for one comparison, if it applies. */
  public static Optional<Text> finding(Report report, Suite suite, Comparison comparison) {
    GateResult gate = comparison.allocationGate();
    if (gate == null) {
      return Optional.empty();
    }
    MetricResult before = metric(suite, comparison.b()).orElse(null);
    MetricResult after = metric(suite, comparison.a()).orElse(null);
    if (before == null || after == null) {
      return Optional.of(new Text("not gated, for lack of " + METRIC, Tone.DOUBT));
    }
    if (Phrases.withheld(comparison)) {
      return Optional.of(new Text("undecided: " + comparison.note(), Tone.DOUBT));
    }
    String bytes =
        Numbers.fixed(before.mean(), 0) + " → " + Numbers.fixed(after.mean(), 0) + " B/op";
    return Optional.of(
        switch (gate.outcome()) {
          case FAILED ->
              new Text(
                  "allocates " + beyond(report) + " than " + comparison.b() + ", " + bytes,
                  Tone.BAD);
          case PASSED -> new Text(beyond(report) + " is ruled out, " + bytes, Tone.GOOD);
          case NOT_RULED_OUT ->
              new Text(beyond(report) + " is not ruled out, " + bytes + " on average", Tone.DOUBT);
          case NOT_GATED -> new Text("not gated, for lack of two forks on each side", Tone.DOUBT);
        });
  }

  private static Text result(Report report) {
    long failed = ALLOCATION.count(report, Outcome.FAILED);
    Optional<String> undecided = undecided(report);
    String allocates = " allocates " + beyond(report) + ".";
    if (failed > 0) {
      List<String> names = lines(report, Outcome.FAILED).map(Overview.Line::name).toList();
      return new Text(
          "Allocation gate failed: "
              + Numbers.count(failed, "benchmark")
              + (failed == 1 ? " allocates " : " allocate ")
              + beyond(report)
              + ": "
              + Names.listWithin(names, ROOM_FOR_NAMES)
              + undecided.map(count -> ". " + count).orElse("")
              + ".",
          Tone.BAD);
    }
    if (GateGaps.sawNothing(report, ALLOCATION)) {
      return new Text(
          "Allocation gate not applied: it needs " + METRIC + " from two forks on each side.",
          Tone.DOUBT);
    }
    if (!report.complete() || report.hasFailures() || GateGaps.lacksScores(report)) {
      return new Text(
          "Allocation gate undecided: of what finished, nothing" + allocates, Tone.DOUBT);
    }
    if (undecided.isPresent()) {
      return new Text("Allocation gate undecided: " + undecided.get() + ".", Tone.DOUBT);
    }
    // Not "passed": a reading of the screen rules nothing out.
    return report.summary().screened() > 0
        ? Text.of(
            "Allocation gate found no regression: as far as read or tested, nothing" + allocates)
        : new Text("Allocation gate passed: nothing" + allocates, Tone.GOOD);
  }

  private static Stream<Overview.Line> lines(Report report, Outcome... outcomes) {
    return report.analysis().failOnAllocation() == null
        ? Stream.empty()
        : Overview.lines(report).stream()
            .filter(
                line -> {
                  Comparison comparison = line.comparison();
                  return comparison != null && ALLOCATION.is(comparison, outcomes);
                });
  }

  private static Optional<MetricResult> metric(Suite suite, String function) {
    return suite.function(function).map(result -> result.secondary().get(METRIC));
  }

  private static String beyond(Report report) {
    double margin = Objects.requireNonNullElse(report.analysis().failOnAllocation(), 0.0);
    return margin == 0 ? "more" : "over " + Numbers.percent(margin) + " more";
  }
}
