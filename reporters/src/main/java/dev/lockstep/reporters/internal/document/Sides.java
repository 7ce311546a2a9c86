package dev.lockstep.reporters.internal.document;

import dev.lockstep.analysis.internal.verdict.FalseGain;
import dev.lockstep.analysis.internal.verdict.Summaries;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sides of a comparison, and the table that has a column for each where they are more than two.
 */
public final class Sides {

  private Sides() {}

  /**
   * One side of one benchmark.
   *
   * @param interval that of its change, or empty
   * @param verdict null if it has none
   */
  public record Cell(Text text, String interval, @Nullable Verdict verdict, double ratio) {
    static Cell of(String text, Tone tone) {
      return new Cell(new Text(text, tone), "", null, Double.NaN);
    }
  }

  public static boolean areMany(Report report) {
    return report.sides().size() > 2;
  }

  /** Returns {@code new against old}. */
  public static String against(Report report) {
    return Names.plain(
        (areMany(report) ? report.sides().size() - 1 + " sides" : report.sides().get(1))
            + " against "
            + report.sides().get(0));
  }

  /** Returns what a gate judges. */
  static String noun(Report report) {
    return areMany(report) ? "comparison" : "benchmark";
  }

  /** Returns a name at the head of a column or a line. Those that users chose keep their case. */
  static String title(String side) {
    return Map.of(Suite.OLD, "Old", Suite.NEW, "New").getOrDefault(side, Names.plain(side));
  }

  public static String legend(Report report) {
    boolean gated = !report.analysis().gates().isEmpty();
    return "A row gives the score of its first side, and each other's change against that. = marks equivalent, ? inconclusive"
        + (gated ? ", and ! a failed gate." : ".");
  }

  static Table table(Report report, List<Overview.Line> lines, Style style) {
    Map<String, String> names = Names.ofSuites(report);
    List<List<Text>> rows = new ArrayList<>();
    for (Overview.Line line : lines) {
      rows.add(
          row(String.valueOf(names.get(line.suite().name())), cells(report, line.suite(), style)));
    }
    if (!lines.isEmpty()) {
      rows.add(row(meanTitle(report), means(report)));
    }
    return new Table(
        "Benchmarks",
        Stream.concat(
                Stream.of(Column.name("Benchmark")), report.sides().stream().map(Column::number))
            .toList(),
        rows);
  }

  public static String meanTitle(Report report) {
    return "Geometric mean"
        + (Overview.tested(report.suites()).size() < report.suites().size()
            ? " of the tested"
            : "");
  }

  /** Returns a cell for each side. */
  public static List<Cell> cells(Report report, Suite suite, Style style) {
    return report.sides().stream().map(side -> cell(suite, side, style)).toList();
  }

  /** The same for the geometric means, which are no verdicts. */
  public static List<Cell> means(Report report) {
    return report.sides().stream()
        .map(
            side ->
                Summaries.meanRatio(
                    report.kind(),
                    report.suites(),
                    c -> c.a().equals(side) && c.b().equals(report.sides().get(0))))
        .map(
            ratio ->
                Cell.of(
                    ratio > 0 ? Effect.percent(ratio, Interval.UNBOUNDED).size() : "", Tone.PLAIN))
        .toList();
  }

  private static Cell cell(Suite suite, String side, Style style) {
    if (suite.failures().stream().anyMatch(failure -> failure.name().equals(side))) {
      return Cell.of("failed", Tone.BAD);
    }
    Comparison c = Phrases.againstReference(suite, side).orElse(null);
    if (c == null) {
      return suite.function(side).isEmpty()
          ? Cell.of(Numbers.NONE, Tone.MUTED)
          : Cell.of(Overview.score(suite, side, style), Tone.PLAIN);
    }
    if (c.withheld() || FalseGain.in(Report.Kind.COMPARE, suite, c).isPresent()) {
      return Cell.of(c.withheld() ? "withheld" : "other work", Tone.DOUBT);
    }
    Effect change = Effect.inColumn(suite, c, false);
    Verdict verdict = c.singleProcess() ? Verdict.INCONCLUSIVE : c.verdict();
    String mark =
        switch (verdict) {
          case EQUIVALENT -> "=";
          case INCONCLUSIVE -> "?";
          case FASTER, SLOWER -> Phrases.stars(c);
        };
    boolean failed = c.failsAGate();
    return new Cell(
        new Text(
            Text.words(change.size(), mark + (failed ? "!" : "")),
            failed ? Tone.BAD : Phrases.tone(c)),
        change.interval(),
        verdict,
        Effect.ratio(suite, c));
  }

  private static List<Text> row(String name, List<Cell> cells) {
    return Stream.concat(Stream.of(Text.of(name)), cells.stream().map(Cell::text)).toList();
  }
}
