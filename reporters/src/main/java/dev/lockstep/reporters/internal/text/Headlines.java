package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.reporters.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The sentences that a reader in a hurry gets. */
public final class Headlines {
  private Headlines() {}

  /** Returns the verdict on a whole report, the gravest sentence first. Never empty. */
  public static List<Text> of(Report report, Style style) {
    return Stream.concat(alerts(report).stream(), results(report, style).stream()).toList();
  }

  /** Returns what was found, whatever the exit status. Never empty. */
  public static List<Text> results(Report report, Style style) {
    if (report.suites().isEmpty()) {
      return List.of(new Text("No result: nothing was measured.", Tone.DOUBT));
    }
    if (Overview.isSingle(report)) {
      return Stream.concat(
              Stream.of(of(report, report.suites().get(0), style)),
              Changes.unreached(report).stream())
          .toList();
    }
    return report.kind() == Report.Kind.RUN ? List.of(winners(report)) : tally(report);
  }

  /** Returns what decides the exit status: an incomplete run, failures and the gate. */
  public static List<Text> alerts(Report report) {
    List<Text> lines = new ArrayList<>();
    if (!report.complete()) {
      String cause = report.shards().isEmpty() ? "" : " or a shard is missing";
      String incomplete = "Incomplete: the run was cut short" + cause + ".";
      lines.add(new Text(Text.words(incomplete, Coverage.leftToDo(report)), Tone.BAD));
    }
    long failed =
        report.suites().stream()
            .mapToInt(suite -> suite.failures().size())
            .map(count -> report.kind() == Report.Kind.RUN ? count : Math.min(1, count))
            .sum();
    if (failed > 0) {
      lines.add(new Text(Numbers.count(failed, "benchmark") + " failed to run.", Tone.BAD));
    }
    int others = GateGaps.otherResults(report).size();
    if (others > 0) {
      lines.add(
          new Text(
              "--same-results failed: the results differ in "
                  + Numbers.count(others, Overview.noun(report))
                  + ".",
              Tone.BAD));
    }
    Gate.in(report.analysis()).forEach(gate -> lines.add(GateLines.headline(report, gate)));
    return lines;
  }

  /** Returns the verdict on one suite. */
  public static Text of(Report report, Suite suite, Style style) {
    List<FunctionResult> ranked = suite.ranked();
    if (ranked.isEmpty()) {
      return suite.failures().isEmpty()
          ? new Text("No result: nothing was measured.", Tone.DOUBT)
          : new Text("No result: " + failed(suite) + ".", Tone.BAD);
    }
    if (ranked.size() == 1) {
      FunctionResult only = ranked.get(0);
      String score =
          only.distinguishable()
              ? only.name() + " runs at " + Unit.mean(suite, only, style) + "."
              : empty(List.of(only.name()));
      return suite.failures().isEmpty()
          ? Text.of(
              score + (report.suites().size() > 1 ? "" : " There is nothing to compare it with."))
          : new Text(score + " No comparison: " + failed(suite) + ".", Tone.BAD);
    }
    List<String> real = names(ranked, true);
    List<String> empty = names(ranked, false);
    Text verdict;
    if (report.kind() == Report.Kind.COMPARE && !suite.comparisons().isEmpty()) {
      verdict = Phrases.sentence(suite, suite.comparisons().get(0), style);
    } else {
      verdict = real.size() < 2 ? Text.EMPTY : new Race(report, suite, real, style).verdict();
    }
    return empty.isEmpty()
        ? verdict
        : new Text(Text.words(empty(empty), verdict.text()), Tone.DOUBT);
  }

  private static List<String> names(List<FunctionResult> functions, boolean distinguishable) {
    return functions.stream()
        .filter(f -> f.distinguishable() == distinguishable)
        .map(FunctionResult::name)
        .toList();
  }

  private static Text winners(Report report) {
    List<Suite> compared = report.suites().stream().filter(s -> s.functions().size() > 1).toList();
    if (compared.isEmpty()) {
      boolean params = report.suites().stream().anyMatch(suite -> !suite.params().isEmpty());
      return Text.of(
          "No suite has two results to compare."
              + (params ? " --across PARAM compares the values of a parameter." : ""));
    }
    long winners = compared.stream().filter(Headlines::hasClearWinner).count();
    String suites = Numbers.count(compared.size(), "suite");
    boolean all = compared.size() == report.suites().size();
    return Text.of(
        "A clear winner in " + winners + " of " + suites + (all ? "." : " with a comparison."));
  }

  private static boolean hasClearWinner(Suite suite) {
    String winner = suite.winner();
    return winner != null
        && suite.comparisons().stream()
            .filter(c -> c.a().equals(winner) || c.b().equals(winner))
            .noneMatch(Comparison::singleProcess);
  }

  private static String empty(List<String> names) {
    return Names.list(names, 3) + " cannot be told from an empty benchmark.";
  }

  private static String failed(Suite suite) {
    return Names.list(suite.failures().stream().map(Failure::name).toList(), 3) + " failed";
  }

  /**
   * Returns the counts of verdicts in a comparison of builds, and what was only screened or not
   * reached.
   */
  public static List<Text> tally(Report report) {
    List<Text> lines =
        new ArrayList<>(GateGaps.reachesNothing(report) ? List.of() : List.of(counts(report)));
    Coverage.headline(report).ifPresent(lines::add);
    lines.addAll(Changes.unreached(report));
    return lines;
  }

  private static Text counts(Report report) {
    Summary s = report.summary();
    int tested = s.slower() + s.faster() + s.equivalent() + s.inconclusive();
    String planned =
        Numbers.count((long) report.suites().size() + report.notReached().size(), "benchmark");
    boolean some = s.screened() > 0 || report.suites().stream().anyMatch(Suite::skipped);
    if (tested == 0 && some) {
      return Text.of("Tested 0 of " + planned + ".");
    }
    String subject =
        some ? "Tested " + tested + " of " + planned : Numbers.count(tested, "comparison");
    String counts =
        "%s: %s slower, %s faster, %s equivalent, %s inconclusive."
            .formatted(subject, s.slower(), s.faster(), s.equivalent(), s.inconclusive());
    boolean all = Phrases.all(report).noneMatch(Phrases::withheld);
    // A mean over the suspects alone would overstate the change of the whole.
    String mean =
        s.geometricMeanRatio() > 0 && !some
            ? (all ? "Geometric mean: " : "Geometric mean of those that can be judged: ")
                + Effect.percent(s.geometricMeanRatio(), Interval.UNBOUNDED).around("time")
                + "."
            : "";
    long doubtful =
        Phrases.all(report).filter(c -> c.singleProcess() && Phrases.differs(c)).count();
    String caveat =
        doubtful == 0
            ? ""
            : "Seen in one process only, so perhaps a false alarm: "
                + Numbers.count(doubtful, "difference")
                + ".";
    Tone tone = doubtful > 0 ? Tone.DOUBT : s.slower() > 0 ? Tone.BAD : Tone.PLAIN;
    return new Text(Text.words(counts, mean, caveat), tone);
  }
}
