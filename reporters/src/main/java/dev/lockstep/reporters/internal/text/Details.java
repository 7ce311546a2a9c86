package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import java.util.ArrayList;
import java.util.List;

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
        report, suite, style, suite.ranked(), suite.baselines(), suite.comparisons());
  }

  /** Returns the rows of one function, as the tables of the whole suite have them. */
  public static Details of(Report report, Suite suite, FunctionResult function, Style style) {
    List<Comparison> own = Phrases.againstReference(suite, function.name()).stream().toList();
    return new Details(report, suite, style, List.of(function), List.of(), own);
  }

  /** Returns the descriptive statistics, then the raw ones. */
  public List<Table> statistics() {
    return List.of(
        FunctionTables.statistics(suite, functions, style),
        FunctionTables.rawStatistics(suite, functions, baselines, style));
  }

  /** Returns every pair with the figures of its test. */
  public Table pairs() {
    return PairTables.pairs(report, suite, comparisons, style);
  }

  /** Returns the percentiles of single operations, which only sample mode has. */
  public Table percentiles() {
    return Metrics.percentiles(functions, style);
  }

  /** Returns each secondary metric of each function, with its change against the reference. */
  public Table secondary() {
    return Metrics.secondary(report, suite, functions, style);
  }

  /** Returns all of these tables, with the matrix of ratios if it is wanted. */
  public List<Table> all(boolean matrix) {
    List<Table> tables = new ArrayList<>(statistics());
    tables.add(pairs());
    if (matrix) {
      tables.add(PairTables.matrix(suite));
    }
    tables.add(percentiles());
    tables.add(secondary());
    return tables;
  }
}
