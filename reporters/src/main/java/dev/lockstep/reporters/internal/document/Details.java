package dev.lockstep.reporters.internal.document;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Significance;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Table.Column;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The tables with every figure of a suite. All formats take them from here.
 *
 * @param functions those that get a row, fastest first
 * @param baselines those that get a row
 * @param comparisons those that get a row
 */
public record Details(
    Report report,
    Suite suite,
    Style style,
    List<FunctionResult> functions,
    List<FunctionResult> baselines,
    List<Comparison> comparisons) {

  /** Returns the tables of a whole suite. */
  public static Details of(Report report, Suite suite, Style style) {
    return new Details(
        report, suite, style, suite.ranked(), suite.analysed().baselines(), suite.comparisons());
  }

  /** Returns the rows of one function, as the tables of the whole suite have them. */
  public static Details of(Report report, Suite suite, FunctionResult function, Style style) {
    List<Comparison> own = Phrases.againstReference(suite, function.name()).stream().toList();
    return new Details(report, suite, style, List.of(function), List.of(), own);
  }

  /** These are in time even for throughput. */
  private Table descriptive() {
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult f : functions) {
      double[] figures = {
        f.precision().marginOfError95(),
        f.precision().sem(),
        f.distribution().stdDev(),
        f.distribution().min(),
        f.distribution().p5(),
        f.distribution().p25(),
        f.distribution().median(),
        f.distribution().p75(),
        f.distribution().p95(),
        f.distribution().max()
      };
      rows.add(row(f, Unit.time(suite, f, style), f.mean(), figures));
    }
    return Table.of(
        suite.analysed().subtracted() ? "Statistics (overhead subtracted)" : "Statistics (raw)",
        columns("±95%", "SEM", "SD", "Min", "p5", "p25", "Median", "p75", "p95", "Max"),
        rows);
  }

  /** Returns the raw statistics that {@link #descriptive} does not hold. */
  private Table raw() {
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult f : suite.analysed().subtracted() ? functions : List.<FunctionResult>of()) {
      rows.add(
          row(f, Unit.time(suite, f, style), f.raw().mean(), f.raw().median(), f.raw().stdDev()));
    }
    for (FunctionResult f : baselines) {
      rows.add(
          row(
              f,
              Unit.time(f.raw().mean(), style),
              f.raw().mean(),
              f.raw().median(),
              f.raw().stdDev()));
    }
    return Table.of(
        suite.analysed().subtracted() ? "Raw statistics" : "Baseline",
        columns("Median", "SD"),
        rows);
  }

  /** Returns every pair with the figures of its test. */
  public Table pairs() {
    boolean welch =
        suite.comparisons().stream()
            .anyMatch(c -> c.significance().test() == Significance.Test.WELCH);
    return Table.over(PairTables.ordered(suite, comparisons).toList())
        .plain(Column.name("Function"), Comparison::a)
        .plain(Column.name("Against"), Comparison::b)
        .plain(Column.number("Difference"), c -> Effect.difference(c, style).size())
        .plain(Column.words(Legend.interval(report)), c -> Effect.difference(c, style).interval())
        .plain(Column.number("t"), c -> statistic(c.significance().tStatistic()))
        .plain(
            Column.number("df"),
            c ->
                Numbers.fixed(
                    c.significance().degreesOfFreedom(),
                    c.significance().test() == Significance.Test.WELCH ? 1 : 0))
        .plain(Column.number("p"), c -> Numbers.pValue(c.significance().pValue()))
        .plain(Column.number("Adj. p"), c -> Numbers.pValue(c.significance().adjustedPValue()))
        .toned(Column.words("Verdict"), Phrases::brief)
        .titled(welch ? "Pairs (Welch's t-test)" : "Pairs (paired t-test)");
  }

  private static String statistic(double t) {
    return Numbers.fixed(t, Math.abs(t) < 10 ? 2 : Math.abs(t) < 100 ? 1 : 0);
  }

  /** Returns the percentiles of single operations, which only sample mode has. */
  public Table percentiles() {
    Table.Builder<FunctionResult> table =
        Table.over(functions.stream().filter(f -> !f.percentiles().isEmpty()).toList());
    table.plain(Column.name("Function"), FunctionResult::name);
    Set<String> percents = new LinkedHashSet<>();
    functions.forEach(function -> percents.addAll(function.percentiles().keySet()));
    for (String percent : percents) {
      Column column = Column.number("p" + percent.replaceAll("\\.0+$", ""));
      table.plain(column, f -> time(f.percentiles().getOrDefault(percent, Double.NaN)));
    }
    return table.titled("Percentiles of single operations (raw)");
  }

  private String time(double nanos) {
    Unit unit = Unit.time(nanos, style);
    return Double.isNaN(nanos) ? "" : Numbers.of(unit.convert(nanos)) + " " + unit.symbol();
  }

  /** Returns each secondary metric of each function, with its change against the reference. */
  public Table secondary() {
    return Metrics.secondary(report, suite, functions, style);
  }

  /** Returns the statistics, every pair, and the matrix of ratios where it says more than those. */
  public List<Table> tests() {
    List<Table> tables = new ArrayList<>(List.of(descriptive(), raw(), pairs()));
    if (report.kind() == Report.Kind.RUN && functions.size() > 2) {
      tables.add(PairTables.matrix(suite));
    }
    return tables;
  }

  private static List<Column> columns(String... figures) {
    return Stream.concat(
            Stream.of(
                Column.name("Function"),
                Column.words("Unit"),
                Column.number("n"),
                Leaderboard.MEAN),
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
    row.add(
        function.distribution().sampleSize() > 0
            ? Text.of("" + function.distribution().sampleSize())
            : Text.EMPTY);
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
