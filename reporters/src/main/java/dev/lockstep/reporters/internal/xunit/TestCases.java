package dev.lockstep.reporters.internal.xunit;

import static java.util.stream.Collectors.joining;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.names.SuiteNames;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Coverage;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.GateLines;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Objection;
import dev.lockstep.reporters.internal.text.Objections;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.Phrases;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Table;
import dev.lockstep.reporters.internal.words.Text;
import dev.lockstep.reporters.internal.words.Unit;
import dev.lockstep.reporters.internal.xunit.TestCase.Element;
import dev.lockstep.reporters.internal.xunit.TestCase.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a report into test cases: one for each function of each suite. */
final class TestCases {
  private static final String OWN_CLASS = "lockstep";

  private TestCases() {}

  static List<TestCase> of(Report report, Style style) {
    List<TestCase> cases = new ArrayList<>();
    List<Objection> objections =
        Gate.in(report.analysis()).isEmpty() ? List.of() : Objections.of(report);
    Map<String, Objection> bySuite = new HashMap<>();
    objections.forEach(one -> one.suites().forEach(suite -> bySuite.putIfAbsent(suite, one)));
    for (Suite suite : Overview.everySuite(report)) {
      Set<String> functions = new LinkedHashSet<>();
      suite.definitions().forEach(definition -> functions.add(definition.name()));
      suite.failures().forEach(failure -> functions.add(failure.name()));
      functions.forEach(
          function -> cases.add(of(report, suite, function, bySuite.get(suite.name()), style)));
    }
    report.notReached().forEach(name -> cases.add(skipped(name, "not reached")));
    report
        .added()
        .forEach(
            name ->
                cases.add(
                    skipped(
                        name,
                        "added: "
                            + SuiteNames.onlyInLater(report.sides()).replaceFirst(" in", "")
                            + " has it")));
    report
        .removed()
        .forEach(
            name ->
                cases.add(
                    skipped(
                        name,
                        bySuite.containsKey(name)
                            ? "undecided: " + bySuite.get(name).line().text()
                            : "removed: " + "only " + report.sides().get(0) + " has it")));
    objections.stream()
        .filter(
            one ->
                one.weight() == Objection.Weight.NOTED
                    && one.suites().isEmpty()
                    && !one.kind().equals(Objection.GATE))
        .forEach(one -> cases.add(skipped(one.kind(), one.line().text())));
    Objections.of(report).stream()
        .filter(
            one ->
                one.suites().isEmpty()
                    && (one.weight() == Objection.Weight.INCOMPLETE
                        || one.weight() == Objection.Weight.NOTHING_JUDGED))
        .findFirst()
        .ifPresent(
            first -> {
              String alerts = lines(Headlines.alerts(report).stream().map(Text::text));
              String type =
                  first.weight() == Objection.Weight.INCOMPLETE ? "incomplete" : "gate-not-applied";
              cases.add(
                  new TestCase(
                      OWN_CLASS,
                      type,
                      0,
                      new Problem(Element.ERROR, type, Names.plain(alerts), alerts),
                      ""));
            });
    Objections.of(report).stream()
        .filter(one -> one.kind().equals(Objection.DISCARD))
        .forEach(
            one ->
                cases.add(
                    new TestCase(
                        OWN_CLASS,
                        one.kind(),
                        0,
                        new Problem(Element.FAILURE, one.kind(), one.line().text()),
                        "")));
    return cases;
  }

  private static TestCase skipped(String name, String reason) {
    return new TestCase(OWN_CLASS, name, 0, new Problem(Element.SKIPPED, "", reason), "");
  }

  private static TestCase of(
      Report report, Suite suite, String function, @Nullable Objection objection, Style style) {
    // CI servers follow a case by its name. Only the suite's name is the same on every machine:
    // where it says "max threads", the field holds this machine's count.
    String rest =
        suite.name().startsWith(suite.benchmark())
            ? suite.name().substring(suite.benchmark().length()).strip()
            : suite.name();
    Optional<FunctionResult> result = suite.function(function);
    Problem problem = problem(report, suite, function);
    if (problem == null
        && objection != null
        && objection.weight() == Objection.Weight.NOTED
        && Phrases.againstReference(suite, function).isPresent()) {
      problem = new Problem(Element.SKIPPED, "", "no plain pass: " + objection.line().text());
    }
    return new TestCase(
        suite.benchmark(),
        Text.words(function, rest),
        result.map(f -> seconds(suite, f)).orElse(0.0),
        problem,
        result.map(f -> output(report, suite, f, style)).orElse(""));
  }

  private static @Nullable Problem problem(Report report, Suite suite, String function) {
    for (Failure failure : suite.failures()) {
      if (failure.name().equals(function)) {
        return new Problem(
            Element.ERROR, "benchmark-failed", Findings.cause(failure), failure.message());
      }
    }
    Optional<Warning> other =
        suite.warnings().stream()
            .filter(Warnings.Code.RESULTS_DIFFER::is)
            .filter(warning -> warning.functions().indexOf(function) > 0)
            .findFirst();
    if (other.isPresent() && report.analysis().sameResults()) {
      return new Problem(Element.FAILURE, other.get().code(), Names.plain(other.get().message()));
    }
    if (suite.skipped()) {
      return new Problem(Element.SKIPPED, "", "unaffected by the change, so not timed");
    }
    Screening screening = suite.screening();
    if (screening != null && suite.onlyScreened()) {
      return new Problem(Element.SKIPPED, "", Coverage.describe(screening));
    }
    if (suite.function(function).isEmpty()) {
      return new Problem(Element.SKIPPED, "", "not measured");
    }
    return Phrases.againstReference(suite, function)
        .map(c -> unpassed(report, suite, c))
        .orElse(null);
  }

  /** Returns the first gate's failure, or else what the first gate left undecided. */
  private static @Nullable Problem unpassed(Report report, Suite suite, Comparison c) {
    Gate gate =
        Stream.concat(
                Gate.on(c).stream().filter(one -> one.is(c, GateResult.Outcome.FAILED)),
                Gate.on(c).stream().filter(one -> one.leftOpen(c)))
            .findFirst()
            .orElse(null);
    if (gate == null) {
      return null;
    }
    String finding = GateLines.finding(report, gate, suite, c).text();
    if (gate.leftOpen(c)) {
      // A CI server lists this line without the case's output, so it needs the reason too.
      String reason = c.note() == null ? "" : "; " + Phrases.note(c);
      String line =
          gate.equals(Gate.ALLOCATION)
              ? "allocation: " + finding
              : "undecided: " + finding + reason;
      return new Problem(Element.SKIPPED, "", line);
    }
    String classes = Changes.classes(suite).map(names -> ". " + names).orElse("");
    return !gate.equals(Gate.ALLOCATION)
        ? new Problem(Element.FAILURE, "regression", c.a() + " is " + finding + classes)
        : new Problem(Element.FAILURE, "allocation", c.a() + " " + finding);
  }

  /** A trial lasts its set time, or one operation if that is longer. */
  private static double seconds(Suite suite, FunctionResult function) {
    double trialNanos =
        suite.definitions().stream()
            .filter(definition -> definition.name().equals(function.name()))
            .mapToDouble(definition -> (double) definition.trialTimeNanos())
            .sum();
    return Arrays.stream(function.rawSamples()).map(nanos -> Math.max(nanos, trialNanos)).sum()
        / 1e9;
  }

  private static String output(Report report, Suite suite, FunctionResult f, Style style) {
    List<String> lines = new ArrayList<>(List.of("Mean: " + Unit.mean(suite, f, style)));
    Phrases.againstReference(suite, f.name())
        .ifPresent(
            c -> {
              Text verdict = Phrases.phrase(report.kind(), suite, c, style);
              lines.add("Against " + c.b() + ": " + verdict.text());
              for (Gate gate : Gate.on(c)) {
                lines.add(
                    GateLines.title(gate)
                        + ": "
                        + GateLines.finding(report, gate, suite, c).text());
              }
              lines.addAll(Explanations.of(report, suite, c));
              Changes.classes(suite).ifPresent(lines::add);
            });
    Stream.concat(suite.warnings().stream(), report.warnings().stream())
        .forEach(warning -> lines.add("Warning: " + Findings.line(warning)));
    Details.of(report, suite, f, style)
        .all(false)
        .forEach(table -> table.rows().forEach(row -> lines.add(line(table, row))));
    lines.add(Overhead.of(suite, style));
    return lines(lines.stream());
  }

  private static String line(Table table, List<Text> row) {
    return IntStream.range(0, row.size())
        .filter(i -> !row.get(i).text().isEmpty())
        .filter(i -> !table.columns().get(i).equals(Table.Column.name("Function")))
        .mapToObj(i -> table.columns().get(i).title() + " " + row.get(i).text())
        .collect(joining("; ", table.title() + ": ", ""));
  }

  private static String lines(Stream<String> lines) {
    return lines.map(Names::plain).collect(joining("\n"));
  }
}
