package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a suite that have a row for each function, fastest first. */
public final class FunctionTables {
  /** The leaderboard's column of scores. */
  public static final Column MEAN = Column.number("Mean");

  /** The leaderboard's column of bytes allocated for an operation. */
  public static final Column ALLOCATION = Column.number("Allocation");

  private FunctionTables() {}

  /** Returns the ranking, with each function against the reference. Failed ones come last. */
  public static Table leaderboard(Report report, Suite suite, Style style) {
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult function : suite.ranked()) {
      rows.add(
          List.of(
              Text.of(Integer.toString(rows.size() + 1)),
              Text.of(function.name()),
              Text.of(Unit.mean(suite, function, style)),
              Metrics.allocation(function),
              standing(report, suite, function, style)));
    }
    for (Failure failure : suite.failures()) {
      Text failed = new Text("failed", Tone.BAD);
      rows.add(List.of(Text.EMPTY, Text.of(failure.name()), Text.EMPTY, Text.EMPTY, failed));
    }
    return Table.of(
        "Ranking",
        List.of(
            Column.number("#"), Column.name("Function"), MEAN, ALLOCATION, Column.words("Verdict")),
        rows);
  }

  /** Returns the descriptive statistics, in time even for throughput. */
  static Table statistics(Suite suite, List<FunctionResult> functions, Style style) {
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult f : functions) {
      rows.add(
          row(
              f,
              Unit.time(suite, f, style),
              f.mean(),
              f.marginOfError95(),
              f.sem(),
              f.stdDev(),
              f.min(),
              f.p5(),
              f.p25(),
              f.median(),
              f.p75(),
              f.p95(),
              f.max()));
    }
    return Table.of(
        suite.subtracted() ? "Statistics (overhead subtracted)" : "Statistics (raw)",
        columns("±95%", "SEM", "SD", "Min", "p5", "p25", "Median", "p75", "p95", "Max"),
        rows);
  }

  /** Returns the raw statistics that {@link #statistics} does not hold. */
  static Table rawStatistics(
      Suite suite, List<FunctionResult> functions, List<FunctionResult> baselines, Style style) {
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult f : suite.subtracted() ? functions : List.<FunctionResult>of()) {
      rows.add(row(f, Unit.time(suite, f, style), f.rawMean(), f.rawMedian(), f.rawStdDev()));
    }
    for (FunctionResult f : baselines) {
      rows.add(row(f, Unit.time(f.rawMean(), style), f.rawMean(), f.rawMedian(), f.rawStdDev()));
    }
    return Table.of(
        suite.subtracted() ? "Raw statistics" : "Baseline", columns("Median", "SD"), rows);
  }

  /** Returns whether the ranking states a comparison. */
  static boolean ranksWith(Report report, Suite suite, Comparison c) {
    return c.b().equals(suite.reference())
        && (report.kind() == Report.Kind.COMPARE
            || suite.function(c.a()).filter(FunctionResult::distinguishable).isPresent());
  }

  private static Text standing(Report report, Suite suite, FunctionResult function, Style style) {
    boolean reference = function.name().equals(suite.reference()) && suite.functions().size() > 1;
    if (!function.distinguishable() && (report.kind() == Report.Kind.RUN || reference)) {
      return new Text((reference ? "reference, " : "") + "like an empty benchmark", Tone.DOUBT);
    }
    return Phrases.againstReference(suite, function.name())
        .map(c -> Phrases.phrase(report.kind(), suite, c, style))
        .orElse(reference ? new Text("reference", Tone.MUTED) : Text.EMPTY);
  }

  private static List<Column> columns(String... figures) {
    return Stream.concat(
            Stream.of(Column.name("Function"), Column.words("Unit"), Column.number("n"), MEAN),
            Stream.of(figures).map(Column::number))
        .toList();
  }

  private static List<Text> row(
      FunctionResult function, Unit unit, double mean, double... figures) {
    Interval own = function.confidenceInterval();
    double shift = mean - function.mean();
    Interval interval = new Interval(own.low() + shift, own.high() + shift);
    int supported = Math.max(0, Numbers.decimals(unit.convert(function.mean()), unit.convert(own)));
    List<Text> row = new ArrayList<>();
    row.add(Text.of(function.name()));
    row.add(Text.of(unit.label()));
    row.add(function.sampleSize() > 0 ? Text.of("" + function.sampleSize()) : Text.EMPTY);
    row.add(Text.of(unit.digits(mean, interval)));
    for (double nanos : figures) {
      double value = unit.shown(nanos);
      // A small spread keeps a digit of its own instead of reading as 0.
      int decimals = Math.min(supported + 2, Math.max(supported, Numbers.decimals(0, value)));
      row.add(Double.isNaN(value) ? Text.EMPTY : Text.of(Numbers.fixed(value, decimals)));
    }
    return row;
  }
}
