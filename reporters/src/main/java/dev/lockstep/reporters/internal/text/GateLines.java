package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Puts the gate's results into words. */
public final class GateLines {
  private static final int ROOM_FOR_NAMES = 70;

  private GateLines() {}

  /** Returns whether the gate judged the comparison so. */
  public static boolean is(Comparison comparison, GateResult.Outcome outcome) {
    GateResult gate = comparison.gate();
    return gate != null && gate.outcome() == outcome;
  }

  /** Returns {@code 2 of 5 benchmarks are undecided}, unless the gate decided on all. */
  public static Optional<String> undecided(Report report) {
    long undecided = Phrases.all(report).filter(GateGaps::isUndecided).count();
    long all = Phrases.all(report).filter(c -> c.gate() != null).count();
    String noun = report.summary().screened() > 0 ? "tested benchmark" : "benchmark";
    return undecided == 0
        ? Optional.empty()
        : Optional.of(
            undecided + " of " + Numbers.count(all, noun) + verb(undecided) + "undecided");
  }

  /** Returns whether the gate left a comparison alone although both sides had forks enough. */
  private static boolean isKeptFromJudging(Report report) {
    return Phrases.all(report).anyMatch(c -> is(c, GateResult.Outcome.NOT_GATED) && !lacksForks(c));
  }

  /** Returns the gate's result for the whole report, if there is a gate. */
  public static Optional<Text> headline(Report report) {
    return report.analysis().failOnSlower() == null
        ? Optional.empty()
        : Optional.of(result(report));
  }

  private static Text result(Report report) {
    long regressions = Gate.TIME.count(report, GateResult.Outcome.FAILED);
    String beyond = beyond(report);
    Optional<String> undecided = undecided(report);
    String rest = undecided.map(count -> " " + count + ".").orElse("");
    if (regressions > 0) {
      String count = Numbers.count(regressions, "benchmark") + verb(regressions);
      return new Text("Gate failed: " + count + beyond + failing(report) + "." + rest, Tone.BAD);
    }
    String words;
    boolean screened = report.summary().screened() > 0;
    if (Gate.TIME.judged(report) == 0 && !screened) {
      words = "Gate not applied: it needs " + need(report) + "." + rest;
    } else if (!report.complete() || report.hasFailures() || GateGaps.lacksScores(report)) {
      words = "Gate undecided: of what finished, nothing is shown to be " + beyond + "." + rest;
    } else if (undecided.isPresent()) {
      words = "Gate undecided: " + undecided.get() + ", so " + beyond + " is not ruled out.";
    } else if (screened) {
      // Not "passed": a reading of the screen rules nothing out.
      String why =
          Gate.TIME.judged(report) == 0
              ? "the screen read nothing that called for a test."
              : "no tested benchmark is " + beyond + ".";
      return Text.of("Gate found no regression: " + why);
    } else {
      return new Text("Gate passed: nothing is shown to be " + beyond + ".", Tone.GOOD);
    }
    return new Text(words, Tone.DOUBT);
  }

  /** Names the worst, as far as they leave the sentence short. One suite needs no name. */
  private static String failing(Report report) {
    if (report.kind() == Report.Kind.COMPARE && report.suites().size() == 1) {
      return "";
    }
    return ": "
        + Names.listWithin(
            Overview.lines(report).stream()
                .filter(
                    line ->
                        line.comparison() != null
                            && is(line.comparison(), GateResult.Outcome.FAILED))
                .map(Overview.Line::name)
                .toList(),
            ROOM_FOR_NAMES);
  }

  private static String need(Report report) {
    if (report.kind() == Report.Kind.RUN && report.analysis().reference() == null) {
      return "--reference";
    }
    return isKeptFromJudging(report)
        ? "two sides that can be compared"
        : "a comparison with two or more forks on each side";
  }

  /** Returns one line for each comparison that did not clearly pass, failures first. */
  public static List<Text> findings(Report report) {
    List<Text> findings = new ArrayList<>();
    for (Overview.Line line : Overview.lines(report)) {
      Comparison c = line.comparison();
      if (c != null && c.gate() != null && !is(c, GateResult.Outcome.PASSED)) {
        Text finding = finding(report, c);
        findings.add(new Text(line.name() + ": " + finding.text(), finding.tone()));
      }
    }
    return findings;
  }

  /** Returns the gate's judgement for a table's cell; empty if there is no gate. */
  static Text outcome(Comparison comparison) {
    if (Gate.ALLOCATION.is(comparison, GateResult.Outcome.FAILED)
        && !is(comparison, GateResult.Outcome.FAILED)) {
      return new Text("failed (B/op)", Tone.BAD);
    }
    GateResult gate = comparison.gate() != null ? comparison.gate() : comparison.allocationGate();
    if (gate == null) {
      return Text.EMPTY;
    }
    return switch (gate.outcome()) {
      case FAILED -> new Text("failed", Tone.BAD);
      case PASSED -> Text.of("passed");
      case NOT_RULED_OUT, NOT_GATED -> new Text("undecided", Tone.DOUBT);
    };
  }

  /** Returns what a benchmark's row cannot tell of a judgement other than a pass. */
  static Optional<String> reason(Report report, Comparison comparison) {
    GateResult gate = comparison.gate();
    if (gate == null || gate.outcome() == GateResult.Outcome.PASSED || comparison.note() != null) {
      return Optional.empty();
    }
    return gate.raw() || gate.outcome() == GateResult.Outcome.NOT_GATED
        ? Optional.of(finding(report, comparison).text() + ".")
        : Optional.empty();
  }

  /** Returns what the gate found for one comparison; empty if it has no gate. */
  public static Text finding(Report report, Comparison comparison) {
    GateResult gate = comparison.gate();
    if (gate == null) {
      return Text.EMPTY;
    }
    boolean notGated = gate.outcome() == GateResult.Outcome.NOT_GATED;
    String beyond = beyond(report);
    if (notGated
        ? !lacksForks(comparison)
        : comparison.note() != null && GateGaps.isUndecided(comparison)) {
      // Without figures, which would read as a finding.
      return new Text(notGated ? "not gated" : beyond + " is not ruled out", Tone.DOUBT);
    }
    String change =
        Effect.hasRatio(gate.ratio(), gate.ratioInterval(), gate.pValue())
            ? ", "
                + Effect.percent(gate.ratio(), gate.ratioInterval())
                    .around(gate.raw() ? "raw time" : "time")
            : "";
    return switch (gate.outcome()) {
      case FAILED -> new Text(beyond + " than " + comparison.b() + change, Tone.BAD);
      case PASSED -> new Text(beyond + " is ruled out" + change, Tone.GOOD);
      case NOT_RULED_OUT -> new Text(beyond + " is not ruled out" + change, Tone.DOUBT);
      case NOT_GATED -> new Text("not gated, for lack of two forks on each side", Tone.DOUBT);
    };
  }

  /** Returns whether more forks are what the gate lacks, and not a reason that outlasts them. */
  private static boolean lacksForks(Comparison comparison) {
    return comparison.singleProcess() && !Phrases.withheld(comparison);
  }

  static String beyond(Report report) {
    double margin = Objects.requireNonNullElse(report.analysis().failOnSlower(), 0.0);
    return "more than " + Numbers.percent(margin) + " slower";
  }

  private static String verb(long count) {
    return count == 1 ? " is " : " are ";
  }
}
