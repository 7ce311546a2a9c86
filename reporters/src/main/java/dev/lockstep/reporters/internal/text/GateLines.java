package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Text;
import dev.lockstep.reporters.internal.words.Tone;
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
    return gate.limit() != null
        ? Names.plain("Gate on " + gate.metric())
        : gate.onTime() ? "Gate" : "Allocation gate";
  }

  private static Optional<String> undecided(Report report, Gate gate) {
    long open = Phrases.all(report).filter(gate::leftOpen).count();
    long all = Phrases.all(report).filter(c -> gate.of(c) != null).count();
    String noun = (report.summary().screened() > 0 ? "tested " : "") + Sides.noun(report);
    String count =
        gate.onTime()
            ? open + " of " + Numbers.count(all, noun)
            : Numbers.count(open, Sides.noun(report));
    return open == 0
        ? Optional.empty()
        : Optional.of(count + (open == 1 ? " is" : " are") + " undecided");
  }

  /** Returns what a gate that is on has against a pass, if anything. */
  static Optional<Objection> objection(Report report, Gate gate) {
    String beyond = beyond(report, gate);
    Optional<String> undecided = undecided(report, gate);
    String rest = undecided.map(count -> " " + count + ".").orElse("");
    long failed = gate.count(report, Outcome.FAILED);
    if (failed > 0) {
      String who = Numbers.count(failed, Sides.noun(report)) + " " + verb(gate, failed) + " ";
      return objection(
          Objection.Weight.FAILED,
          title(gate) + " failed: " + who + beyond + failing(report, gate) + "." + rest,
          "");
    }
    String strict =
        undecided
            .map(
                count ->
                    "--strict was given, and "
                        + count
                        + ". The report says why, under \""
                        + title(gate)
                        + "\".")
            .orElse("");
    if (GateGaps.sawNothing(report, gate) && !GateGaps.reachesNothing(report)) {
      String line =
          title(gate)
              + " not applied: it needs "
              + need(report, gate)
              + "."
              + (gate.onTime() ? rest : "");
      return GateGaps.isPartial(report)
          ? objection(
              undecided.isPresent() ? Objection.Weight.UNDECIDED : Objection.Weight.NOTED,
              line,
              strict)
          : objection(Objection.Weight.NOTHING_JUDGED, line, GateGaps.whyNothingWasJudged(report));
    }
    String so = gate.onTime() ? ", so " + beyond + " is not ruled out" : "";
    return undecided.flatMap(
        count ->
            objection(
                Objection.Weight.UNDECIDED,
                title(gate) + " undecided: " + count + so + ".",
                strict));
  }

  private static Optional<Objection> objection(
      Objection.Weight weight, String line, String advice) {
    return Optional.of(
        new Objection(
            weight,
            Objection.GATE,
            new Text(line, weight == Objection.Weight.FAILED ? Tone.BAD : Tone.DOUBT),
            advice));
  }

  /**
   * Returns the result of a gate that is on. It has passed only where nothing at all is known
   * against that.
   */
  static Text headline(Report report, Gate gate, List<Objection> all) {
    Objection own = objection(report, gate).orElse(null);
    String beyond = beyond(report, gate);
    String nothing =
        "nothing " + (gate.onTime() ? "is shown to be " : verb(gate, 1) + " ") + beyond + ".";
    boolean incomplete = all.stream().anyMatch(one -> one.weight() == Objection.Weight.INCOMPLETE);
    if (own != null
        && (!incomplete
            || own.weight() != Objection.Weight.UNDECIDED
            || gate.judged(report) == 0)) {
      return own.line();
    }
    if (GateGaps.reachesNothing(report) && GateGaps.lostPartners(report).isEmpty()) {
      return new Text(
          title(gate) + " not applied: nothing that it could judge has changed.", Tone.DOUBT);
    }
    if (incomplete || !GateGaps.lostPartners(report).isEmpty()) {
      String rest = undecided(report, gate).map(count -> " " + count + ".").orElse("");
      return new Text(
          title(gate)
              + " undecided: of what "
              + (incomplete ? "finished, " : "was compared, ")
              + nothing
              + rest,
          Tone.DOUBT);
    }
    if (report.summary().screened() > 0) {
      String ofTimes =
          gate.judged(report) == 0
              ? "the screen read nothing that called for a test."
              : "no tested benchmark is " + beyond + ".";
      nothing = gate.onTime() ? ofTimes : "as far as read or tested, " + nothing;
    }
    return all.isEmpty()
        ? new Text(title(gate) + " passed: " + nothing, Tone.GOOD)
        : Text.of(title(gate) + " found no regression: " + nothing);
  }

  private static String verb(Gate gate, long count) {
    return gate.equals(Gate.ALLOCATION)
        ? (count == 1 ? "allocates" : "allocate")
        : count == 1 ? "is" : "are";
  }

  /**
   * Names the worst, as far as they leave the sentence short. One suite's own time needs no name.
   */
  private static String failing(Report report, Gate gate) {
    List<String> names = new ArrayList<>();
    for (Overview.Line line : Overview.lines(report)) {
      Comparison c = line.comparison();
      if (c != null && gate.is(c, Outcome.FAILED)) {
        Optional<String> method =
            gate.decisive(c)
                .filter(MetricGate::method)
                .map(one -> Names.plain(" (its method " + one.limit().metric() + ")"));
        if (method.isEmpty()
            && gate.onTime()
            && report.kind() == Report.Kind.COMPARE
            && Overview.isSingle(report)) {
          return "";
        }
        names.add(line.name() + method.orElse(""));
      }
    }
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
    List<Text> items = new ArrayList<>();
    for (Overview.Line line : Overview.lines(report)) {
      Comparison c = line.comparison();
      // Between builds, the gate on a benchmark's own time is a column of the table.
      if (c != null
          && gate.of(c) != null
          && !gate.is(c, Outcome.PASSED)
          && (!gate.onTime()
              || report.kind() == Report.Kind.RUN
              || Sides.areMany(report)
              || gate.decisive(c).isPresent())) {
        Text finding = finding(report, gate, line.suite(), c);
        items.add(new Text(line.name() + ": " + finding.text(), finding.tone()));
      }
    }
    items.sort(Comparator.comparing(text -> text.tone() != Tone.BAD));
    return new Findings.Section(
        title(gate), Numbers.count(items.size(), "benchmark") + " did not pass", items);
  }

  /** Returns the worst judgement of the gates for a table's cell; empty if there is no gate. */
  static Text outcome(Suite suite, @Nullable Comparison comparison) {
    if (comparison == null || Gate.on(comparison).isEmpty()) {
      return Text.EMPTY;
    }
    for (Gate gate : Gate.on(comparison)) {
      if (gate.is(comparison, Outcome.FAILED)) {
        String what =
            gate.decisive(comparison)
                .map(one -> " (" + one.limit().metric() + ")")
                .orElse(gate.onTime() ? "" : " (B/op)");
        return new Text(Names.plain("failed" + what), Tone.BAD);
      }
    }
    return GateGaps.isUndecided(comparison)
        ? new Text("undecided", Tone.DOUBT)
        : Objections.concern(suite) ? new Text("see warning", Tone.DOUBT) : Text.of("passed");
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
    Optional<MetricGate> metric = gate.decisive(comparison);
    if (metric.isPresent()) {
      return ofMetric(comparison, metric.get(), beyond(report, gate));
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
    String unit = "B/op" + (result.outcome() == Outcome.NOT_RULED_OUT ? " on average" : "");
    String verb = result.outcome() == Outcome.FAILED ? "allocates " : "";
    return judgement(comparison, result, verb + beyond(report, gate), ", " + means + " " + unit);
  }

  private static Text ofMetric(Comparison comparison, MetricGate gate, String beyond) {
    String metric = gate.limit().metric();
    if (Double.isNaN(gate.meanOfA()) || Phrases.withheld(comparison)) {
      return new Text(
          Names.plain(
              Phrases.withheld(comparison)
                  ? "undecided: " + comparison.note()
                  : "not gated, since only one side has " + metric),
          Tone.DOUBT);
    }
    String means =
        ", %s → %s"
            .formatted(
                Warnings.amount(gate.meanOfB(), gate.unit()),
                Warnings.amount(gate.meanOfA(), gate.unit()));
    Text text =
        judgement(
            comparison,
            gate.result(),
            beyond,
            (gate.method() ? " in its method " + metric : "") + means);
    return new Text(Names.plain(text.text()), text.tone());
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
    MetricLimit limit = gate.limit();
    if (limit != null) {
      return Names.plain(
          "more than %s %s in %s"
              .formatted(
                  Numbers.percent(margin), limit.falls() ? "lower" : "higher", limit.metric()));
    }
    if (gate.onTime()) {
      return "more than " + Numbers.percent(margin) + " slower";
    }
    return margin == 0 ? "more" : "over " + Numbers.percent(margin) + " more";
  }
}
