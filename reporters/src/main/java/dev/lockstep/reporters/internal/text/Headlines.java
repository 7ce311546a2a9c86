package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The sentences that a reader in a hurry gets. */
public final class Headlines {
  private Headlines() {}

  /** Returns the verdict on a whole report, the gravest sentence first. Never empty. */
  public static List<Text> of(Report report, Style style) {
    List<Text> lines = new ArrayList<>(alerts(report));
    if (report.suites().isEmpty()) {
      lines.add(new Text("No result: nothing was measured.", Tone.DOUBT));
    } else if (report.suites().size() == 1) {
      lines.add(of(report, report.suites().get(0), style));
    } else if (report.kind() == Report.Kind.RUN) {
      lines.add(winners(report, style));
    } else {
      lines.add(counts(report));
    }
    return lines;
  }

  /** Returns what decides the exit status: an incomplete run, failures and the gate. */
  public static List<Text> alerts(Report report) {
    List<Text> lines = new ArrayList<>();
    if (!report.complete()) {
      String cause = report.shards().isEmpty() ? "" : " or a shard is missing";
      lines.add(new Text("Incomplete: the run was cut short" + cause + ".", Tone.BAD));
    }
    long failed =
        report.suites().stream()
            .mapToInt(suite -> suite.failures().size())
            .map(count -> report.kind() == Report.Kind.RUN ? count : Math.min(1, count))
            .sum();
    if (failed > 0) {
      lines.add(new Text(Numbers.count(failed, "benchmark") + " failed to run.", Tone.BAD));
    }
    Gate.headline(report).ifPresent(lines::add);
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
    Optional<Comparison> builds =
        report.kind() == Report.Kind.COMPARE
            ? suite.comparisons().stream().findFirst()
            : Optional.empty();
    List<FunctionResult> real = ranked.stream().filter(f -> f.distinguishable()).toList();
    List<String> empty =
        ranked.stream().filter(f -> !f.distinguishable()).map(f -> f.name()).toList();
    Text verdict =
        builds
            .map(c -> Verdicts.sentence(suite, c, style))
            .orElseGet(() -> race(report, suite, real, style));
    if (empty.isEmpty()) {
      return verdict;
    }
    String rest =
        builds.isEmpty() && real.size() > 1
            ? "Of the rest, " + verdict.text().replaceFirst("^No clear", "no clear")
            : verdict.text();
    return new Text(Text.words(empty(empty), rest), Tone.DOUBT);
  }

  private static Text winners(Report report, Style style) {
    List<Suite> compared = report.suites().stream().filter(s -> s.functions().size() > 1).toList();
    if (compared.isEmpty()) {
      boolean params = report.suites().stream().anyMatch(suite -> !suite.params().isEmpty());
      return Text.of(
          "No suite has two results to compare."
              + (params ? " --across PARAM compares the values of a parameter." : ""));
    }
    long winners = compared.stream().filter(s -> of(report, s, style).tone() == Tone.GOOD).count();
    String suites = Numbers.count(compared.size(), "suite");
    boolean all = compared.size() == report.suites().size();
    return Text.of(
        "A clear winner in " + winners + " of " + suites + (all ? "." : " with a comparison."));
  }

  /** Names the fastest of the functions, or those that it could not be shown to beat. */
  private static Text race(Report report, Suite suite, List<FunctionResult> ranked, Style style) {
    if (ranked.size() < 2) {
      return Text.EMPTY;
    }
    String first = ranked.get(0).name();
    List<Comparison> rivals =
        ranked.stream()
            .skip(1)
            .flatMap(f -> Verdicts.between(suite, first, f.name()).stream())
            .toList();
    if (rivals.isEmpty()) {
      return new Text("No clear winner: the functions could not be compared.", Tone.DOUBT);
    }
    List<Comparison> close = rivals.stream().filter(c -> !beats(first, c)).toList();
    boolean oneProcess = rivals.stream().anyMatch(Comparison::singleProcess);
    if (close.isEmpty()) {
      String lead = lead(suite, first, rivals.get(0), style);
      return oneProcess
          ? new Text(first + " looks fastest, but in one process only: " + lead, Tone.DOUBT)
          : new Text(first + " is fastest: " + lead, Tone.GOOD);
    }
    String others = Names.list(close.stream().map(c -> other(first, c)).toList(), 3);
    String caveat = oneProcess ? " This rests on one process." : "";
    String opening = "No clear winner: " + first;
    String behind =
        rivals.stream()
            .filter(c -> beats(first, c))
            .findFirst()
            .map(c -> " It is " + lead(suite, first, c, style))
            .orElse("");
    if (close.stream().allMatch(c -> c.verdict() == Verdict.EQUIVALENT)) {
      String threshold = Numbers.percent(report.analysis().threshold());
      String words = opening + " is within " + threshold + " of " + others + "." + behind;
      return new Text(words + caveat, oneProcess ? Tone.DOUBT : Tone.PLAIN);
    }
    boolean untested = close.stream().allMatch(c -> Double.isNaN(c.pValue()));
    String why = untested ? " could not be tested against " : " was not shown to beat ";
    return new Text(opening + why + others + "." + behind + (untested ? "" : caveat), Tone.DOUBT);
  }

  private static String lead(Suite suite, String first, Comparison c, Style style) {
    String size;
    if (!Effect.hasRatio(suite, c)) {
      double gap = Math.abs(c.meanDifference());
      size = Unit.time(gap, style).format(gap);
    } else if (c.b().equals(first)) {
      size = Effect.factor(c.ratio(), c.ratioInterval()).size();
    } else {
      size = Effect.inverse(c.ratio(), c.ratioInterval()).size();
    }
    return size + " faster than " + other(first, c) + ".";
  }

  private static boolean beats(String function, Comparison c) {
    return c.verdict() == (c.a().equals(function) ? Verdict.FASTER : Verdict.SLOWER);
  }

  private static String other(String function, Comparison c) {
    return c.a().equals(function) ? c.b() : c.a();
  }

  private static String empty(List<String> names) {
    return Names.list(names, 3) + " cannot be told from an empty benchmark.";
  }

  private static String failed(Suite suite) {
    return Names.list(suite.failures().stream().map(Failure::name).toList(), 3) + " failed";
  }

  /** Returns the counts of verdicts in a comparison of builds, and the geometric mean. */
  public static Text counts(Report report) {
    Summary s = report.summary();
    String counts =
        String.format(
            Locale.ROOT,
            "%s: %d slower, %d faster, %d equivalent, %d inconclusive.",
            Numbers.count(
                s.slower() + s.faster() + s.equivalent() + s.inconclusive(), "comparison"),
            s.slower(),
            s.faster(),
            s.equivalent(),
            s.inconclusive());
    String mean =
        s.geometricMeanRatio() > 0
            ? "Geometric mean: "
                + Effect.percent(s.geometricMeanRatio(), Interval.UNBOUNDED).around("time")
                + "."
            : "";
    long doubtful =
        report.suites().stream()
            .flatMap(suite -> suite.comparisons().stream())
            .filter(c -> c.singleProcess() && Verdicts.differs(c))
            .count();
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
