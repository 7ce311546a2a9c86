package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Joins a benchmark's iterations to its rows, where the two bear each other out. */
final class LoggedForks {
  /** A log does not give the weights of sampled iterations, so their mean is only near JMH's. */
  private static final double SAMPLE_TOLERANCE = 0.05;

  private LoggedForks() {}

  static Entry join(LoggedBenchmark logged, RowGroup rows) {
    List<Warning> warnings = new ArrayList<>(rows.warnings());
    ImportedScore score = rows.stated();
    Optional<String> doubt = doubt(logged, rows.primary());
    if (doubt.isPresent()) {
      warnings.add(
          Warnings.forksUnknown(logged.place.toString(), logged.key.method(), doubt.get()));
    } else {
      List<double[]> iterations = logged.values("");
      score = rows.primary().stated(forkScores(iterations, rows.primary()), iterations);
      score = ImportedScores.withDetails(score, Map.of(), metrics(logged, rows));
    }
    return Entry.measured(logged.key, Fidelity.EXACT, logged.place, logged.facts, score, warnings);
  }

  /** Returns a benchmark that finished in a run that stopped before its table. */
  static Entry withoutRows(LoggedBenchmark logged) {
    LoggedIteration first = logged.forks.get(0).get(0);
    double[] values = ImportedScores.pooled(logged.values("")).toArray();
    Decimal mean = new Decimal(ImportedScores.mean(values), first.value("").step(), "");
    ScoreRow row =
        new ScoreRow(logged.place, logged.key, "", values.length, mean, Decimal.NONE, first.unit());
    return join(logged, new RowGroup(row, Map.of()));
  }

  private static Optional<String> doubt(LoggedBenchmark logged, ScoreRow row) {
    List<double[]> iterations = logged.values("");
    DoubleSummaryStatistics all = ImportedScores.pooled(iterations).summaryStatistics();
    boolean sampled = logged.key.mode() == Mode.SAMPLE_TIME;
    if (!logged.isWhole() || (!sampled && Math.max(1, row.count()) != all.getCount())) {
      return Optional.of("are not all in the log");
    }
    double step = logged.forks.get(0).get(0).value("").step();
    boolean flat = all.getMax() - all.getMin() < 1.5 * step;
    if (!(all.getMin() > 0) || (flat && new Decimal(all.getAverage(), step, "").coarse())) {
      return Optional.of("are printed with too few digits to show their spread");
    }
    double mean = ImportedScores.mean(forkScores(iterations, row));
    double stated = row.score().value();
    if (!logged.forks.get(0).get(0).unit().equals(row.unit())
        || !(Math.abs(mean - stated) <= step + stated * (sampled ? SAMPLE_TOLERANCE : 1e-9))) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "have a mean of %.6g, which disagrees with the score of %.6g at line %d",
              mean,
              stated,
              row.place().line()));
    }
    return Optional.empty();
  }

  /**
   * Sample mode weighs an iteration by its samples. Fast calls give each about as many, which is
   * the plain mean; slow calls are all sampled, which is the harmonic mean. The score tells which.
   */
  private static double[] forkScores(List<double[]> iterations, ScoreRow row) {
    double[] plain = means(iterations);
    if (row.key().mode() != Mode.SAMPLE_TIME) {
      return plain;
    }
    double[] all = ImportedScores.pooled(iterations).toArray();
    double stated = row.score().value();
    return Math.abs(harmonicMean(all) - stated) < Math.abs(ImportedScores.mean(all) - stated)
        ? iterations.stream().mapToDouble(LoggedForks::harmonicMean).toArray()
        : plain;
  }

  private static double[] means(List<double[]> iterations) {
    return iterations.stream().mapToDouble(ImportedScores::mean).toArray();
  }

  private static double harmonicMean(double[] values) {
    return values.length / Arrays.stream(values).map(value -> 1 / value).sum();
  }

  /** A metric gets its forks if its row is the mean of its iterations, which a total is not. */
  private static Map<String, ImportedScore> metrics(LoggedBenchmark logged, RowGroup rows) {
    Map<String, ImportedScore> metrics = new LinkedHashMap<>();
    for (ScoreRow row : rows.metrics().values()) {
      List<double[]> iterations = logged.values(row.label());
      double gap =
          Math.abs(
              ImportedScores.mean(ImportedScores.pooled(iterations).toArray())
                  - row.score().value());
      boolean agrees = !row.score().approximate() && gap <= 1.001 * row.score().step();
      metrics.put(row.label(), agrees ? row.stated(means(iterations), iterations) : row.stated());
    }
    return metrics;
  }
}
