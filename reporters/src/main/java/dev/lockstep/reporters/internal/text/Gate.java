package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.GateGaps;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Puts the gate's results into words. */
public final class Gate {
  private Gate() {}

  /** Returns whether the gate judged the comparison so. */
  public static boolean is(Comparison comparison, GateResult.Outcome outcome) {
    GateResult gate = comparison.gate();
    return gate != null && gate.outcome() == outcome;
  }

  /** Returns the gate's result for the whole report, if there is a gate. */
  public static Optional<Text> headline(Report report) {
    if (report.analysis().failOnSlower() == null) {
      return Optional.empty();
    }
    Summary summary = report.summary();
    String beyond = "more than " + margin(report) + " slower";
    if (summary.regressions() > 0) {
      String count = Numbers.count(summary.regressions(), "benchmark");
      String verb = summary.regressions() == 1 ? " is " : " are ";
      return Optional.of(new Text("Gate failed: " + count + verb + beyond + ".", Tone.BAD));
    }
    if (summary.gated() == 0) {
      boolean unnamed = report.kind() == Report.Kind.RUN && report.analysis().reference() == null;
      String need = unnamed ? "--reference" : "a comparison with two or more forks on each side";
      return Optional.of(new Text("Gate not applied: it needs " + need + ".", Tone.DOUBT));
    }
    boolean whole = report.complete() && !report.hasFailures() && !GateGaps.lacksScores(report);
    long unjudged =
        report.suites().stream()
            .flatMap(suite -> suite.comparisons().stream())
            .filter(c -> is(c, GateResult.Outcome.NOT_GATED))
            .count();
    String words =
        Text.words(
            whole ? "Gate passed:" : "Gate undecided: of what finished,",
            "nothing is shown to be " + beyond + ".",
            summary.notRuledOut() == 0
                ? ""
                : "That is not ruled out for "
                    + Numbers.count(summary.notRuledOut(), "benchmark")
                    + ".",
            unjudged == 0 ? "" : Numbers.count(unjudged, "benchmark") + " could not be judged.");
    boolean clear = whole && summary.notRuledOut() == 0 && unjudged == 0;
    return Optional.of(new Text(words, clear ? Tone.GOOD : Tone.DOUBT));
  }

  /** Returns one line for each comparison that did not clearly pass, failures first. */
  public static List<Text> findings(Report report) {
    List<Text> findings = new ArrayList<>();
    for (Overview.Entry entry : Overview.entries(report)) {
      Comparison c = entry.comparison();
      if (c != null && c.gate() != null && !is(c, GateResult.Outcome.PASSED)) {
        Text finding = finding(report, c);
        findings.add(new Text(entry.name() + ": " + finding.text(), finding.tone()));
      }
    }
    findings.sort(Comparator.comparing(finding -> finding.tone() != Tone.BAD));
    return findings;
  }

  /** Returns what the gate found for one comparison; empty if it has no gate. */
  public static Text finding(Report report, Comparison comparison) {
    GateResult gate = comparison.gate();
    if (gate == null) {
      return Text.EMPTY;
    }
    String change =
        Effect.hasRatio(gate.ratio(), gate.ratioInterval(), gate.pValue())
            ? ", "
                + Effect.percent(gate.ratio(), gate.ratioInterval())
                    .around(gate.raw() ? "raw time" : "time")
            : "";
    String beyond = "more than " + margin(report) + " slower";
    return switch (gate.outcome()) {
      case FAILED -> new Text(beyond + " than " + comparison.b() + change, Tone.BAD);
      case PASSED -> new Text(beyond + " is ruled out" + change, Tone.GOOD);
      case NOT_RULED_OUT -> new Text(beyond + " is not ruled out" + change, Tone.DOUBT);
      case NOT_GATED -> new Text("not gated, for lack of two forks on each side", Tone.DOUBT);
    };
  }

  private static String margin(Report report) {
    return Numbers.percent(Objects.requireNonNullElse(report.analysis().failOnSlower(), 0.0));
  }
}
