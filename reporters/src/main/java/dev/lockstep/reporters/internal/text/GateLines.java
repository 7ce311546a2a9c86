package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the results of the gates into words. */
public final class GateLines {
  private static final int ROOM_FOR_NAMES = 70;

  private GateLines() {}

  /** Returns what reports call a gate, at the start of a line. */
  public static String title(Gate gate) {
    return gate.onTime() ? "Gate" : "Allocation gate";
  }

  /** Returns {@code 2 of 5 benchmarks are undecided} of the first gate that left any so. */
  public static Optional<String> undecided(Report report) {
    return Gate.ALL.stream().flatMap(gate -> undecided(report, gate).stream()).findFirst();
  }

  private static Optional<String> undecided(Report report, Gate gate) {
    long open = Phrases.all(report).filter(gate::leftOpen).count();
    long all = Phrases.all(report).filter(c -> gate.of(c) != null).count();
    String noun = report.summary().screened() > 0 ? "tested benchmark" : "benchmark";
    String count =
        gate.onTime() ? open + " of " + Numbers.count(all, noun) : Numbers.count(open, "benchmark");
    return open == 0
        ? Optional.empty()
        : Optional.of(count + (open == 1 ? " is" : " are") + " undecided");
  }

  /** Returns the result of a gate that is on, for the whole report. */
  static Text headline(Report report, Gate gate) {

    String beyond = beyond(report, gate);
    Optional<String> undecided = undecided(report, gate);
    String rest = undecided.map(count -> " " + count + ".").orElse("");
    long failed = gate.count(report, Outcome.FAILED);
    if (failed > 0) {
      String verb =
          gate.onTime()
              ? (failed == 1 ? " is " : " are ")
              : (failed == 1 ? " allocates " : " allocate ");
      String who = Numbers.count(failed, "benchmark") + verb;
      return new Text(
          title(gate) + " failed: " + who + beyond + failing(report, gate) + "." + rest, Tone.BAD);
    }
    String nothing =
        (gate.onTime() ? "nothing is shown to be " : "nothing allocates ") + beyond + ".";
    String more = gate.onTime() ? rest : "";
    String doubt;
    if (GateGaps.reachesNothing(report)) {
      doubt = " not applied: nothing that it could judge has changed.";
    } else if (GateGaps.sawNothing(report, gate)) {
      doubt = " not applied: it needs " + need(report, gate) + "." + more;
    } else if (!report.complete() || report.hasFailures() || GateGaps.lacksScores(report)) {
      doubt = " undecided: of what finished, " + nothing + more;
    } else if (undecided.isPresent()) {
      String so = gate.onTime() ? ", so " + beyond + " is not ruled out" : "";
      doubt = " undecided: " + undecided.get() + so + ".";
    } else if (report.summary().screened() > 0) {
      // Not "passed": a reading of the screen rules nothing out.
      String ofTimes =
          gate.judged(report) == 0
              ? "the screen read nothing that called for a test."
              : "no tested benchmark is " + beyond + ".";
      String why = gate.onTime() ? ofTimes : "as far as read or tested, " + nothing;
      return Text.of(title(gate) + " found no regression: " + why);
    } else if (!report.notRun().isEmpty()
        || report.suites().stream()
            .flatMap(suite -> suite.warnings().stream())
            .anyMatch(Warnings.Code.RESULTS_DIFFER::is)) {
      // Nor does a benchmark say anything of code that it never ran, or of other work.
      return Text.of(title(gate) + " found no regression: " + nothing);
    } else {
      return new Text(title(gate) + " passed: " + nothing, Tone.GOOD);
    }
    return new Text(title(gate) + doubt, Tone.DOUBT);
  }

  /** Names the worst, as far as they leave the sentence short. One suite's time needs no name. */
  private static String failing(Report report, Gate gate) {
    if (gate.onTime() && report.kind() == Report.Kind.COMPARE && report.suites().size() == 1) {
      return "";
    }
    List<String> names =
        Overview.lines(report).stream()
            .filter(line -> line.comparison() != null && gate.is(line.comparison(), Outcome.FAILED))
            .map(Overview.Line::name)
            .toList();
    return ": " + Names.listWithin(names, ROOM_FOR_NAMES);
  }

  private static String need(Report report, Gate gate) {
    if (!gate.onTime()) {
      return gate.metric() + " from two forks on each side";
    }
    if (report.kind() == Report.Kind.RUN && report.analysis().reference() == null) {
      return "--reference";
    }
    return Phrases.all(report).anyMatch(c -> gate.is(c, Outcome.NOT_GATED) && !lacksForks(c))
        ? "two sides that can be compared"
        : "a comparison with two or more forks on each side";
  }

  /** Lists each comparison that did not clearly pass a gate, failures first. */
  static Findings.Section section(Report report, Gate gate) {
    // Between builds, the gate on time is a column of the table.
    boolean listed =
        gate.onTime() ? report.kind() == Report.Kind.RUN : gate.margin(report.analysis()) != null;
    List<Text> items = new ArrayList<>();
    for (Overview.Line line : listed ? Overview.lines(report) : List.<Overview.Line>of()) {
      Comparison c = line.comparison();
      if (c != null && gate.of(c) != null && !gate.is(c, Outcome.PASSED)) {
        Text finding = finding(report, gate, line.suite(), c);
        items.add(new Text(line.name() + ": " + finding.text(), finding.tone()));
      }
    }
    if (!gate.onTime()) {
      items.sort(Comparator.comparing(text -> text.tone() != Tone.BAD));
    }
    return new Findings.Section(
        title(gate), Numbers.count(items.size(), "benchmark") + " did not pass", items);
  }

  /** Returns the gate's judgement for a table's cell; empty if there is no gate. */
  static Text outcome(@Nullable Comparison comparison) {
    if (comparison == null) {
      return Text.EMPTY;
    }
    if (Gate.ALLOCATION.is(comparison, Outcome.FAILED)
        && !Gate.TIME.is(comparison, Outcome.FAILED)) {
      return new Text("failed (" + Gate.ALLOCATION.unit() + ")", Tone.BAD);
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
    if (gate == null || gate.outcome() == Outcome.PASSED || comparison.note() != null) {
      return Optional.empty();
    }
    return gate.raw() || gate.outcome() == Outcome.NOT_GATED
        ? Optional.of(ofTime(report, comparison, gate).text() + ".")
        : Optional.empty();
  }

  /** Returns what a gate found for one comparison; empty if it does not apply. */
  public static Text finding(Report report, Gate gate, Suite suite, Comparison comparison) {
    GateResult result = gate.of(comparison);
    if (result == null) {
      return Text.EMPTY;
    }
    if (gate.onTime()) {
      return ofTime(report, comparison, result);
    }
    MetricResult before = Metrics.result(suite, comparison.b(), gate.metric());
    MetricResult after = Metrics.result(suite, comparison.a(), gate.metric());
    if (before == null || after == null) {
      return new Text("not gated, for lack of " + gate.metric(), Tone.DOUBT);
    }
    if (Phrases.withheld(comparison)) {
      return new Text("undecided: " + comparison.note(), Tone.DOUBT);
    }
    String means = Numbers.fixed(before.mean(), 0) + " → " + Numbers.fixed(after.mean(), 0);
    String unit = gate.unit() + (result.outcome() == Outcome.NOT_RULED_OUT ? " on average" : "");
    String verb = result.outcome() == Outcome.FAILED ? "allocates " : "";
    return judgement(comparison, result, verb + beyond(report, gate), ", " + means + " " + unit);
  }

  private static Text ofTime(Report report, Comparison comparison, GateResult gate) {
    boolean notGated = gate.outcome() == Outcome.NOT_GATED;
    if (notGated
        ? !lacksForks(comparison)
        : comparison.note() != null && gate.outcome() == Outcome.NOT_RULED_OUT) {
      // Without figures, which would read as a finding.
      return new Text(
          notGated ? "not gated" : beyond(report, Gate.TIME) + " is not ruled out", Tone.DOUBT);
    }
    String change =
        Effect.hasRatio(gate.ratio(), gate.ratioInterval(), gate.pValue())
            ? ", "
                + Effect.percent(gate.ratio(), gate.ratioInterval())
                    .around(gate.raw() ? "raw time" : "time")
            : "";
    return judgement(comparison, gate, beyond(report, Gate.TIME), change);
  }

  private static Text judgement(Comparison c, GateResult result, String beyond, String figures) {
    return switch (result.outcome()) {
      case FAILED -> new Text(beyond + " than " + c.b() + figures, Tone.BAD);
      case PASSED -> new Text(beyond + " is ruled out" + figures, Tone.GOOD);
      case NOT_RULED_OUT -> new Text(beyond + " is not ruled out" + figures, Tone.DOUBT);
      case NOT_GATED -> new Text("not gated, for lack of two forks on each side", Tone.DOUBT);
    };
  }

  /** Returns whether more forks are what the gate lacks, and not a reason that outlasts them. */
  private static boolean lacksForks(Comparison comparison) {
    return comparison.singleProcess() && !Phrases.withheld(comparison);
  }

  static String beyond(Report report, Gate gate) {
    double margin = Objects.requireNonNullElse(gate.margin(report.analysis()), 0.0);
    if (gate.onTime()) {
      return "more than " + Numbers.percent(margin) + " slower";
    }
    return margin == 0 ? "more" : "over " + Numbers.percent(margin) + " more";
  }
}
