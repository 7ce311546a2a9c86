package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A row of a table or a CSV file.
 *
 * @param label the secondary metric that the row gives, or empty for the benchmark's own score
 * @param count the number of samples, or 0
 */
record ScoreRow(
    Place place, Key key, String label, long count, Decimal score, Decimal error, String unit) {

  /** Returns a row whose key is still named {@code benchmark} or {@code benchmark:metric}. */
  static ScoreRow of(Place place, Key key, long count, Decimal score, Decimal error, String unit) {
    String[] name = key.benchmark().split(":", 2);
    return new ScoreRow(
        place, key.named(name[0]), name.length > 1 ? name[1] : "", count, score, error, unit);
  }

  /** Returns the score without forks. */
  ImportedScore stated() {
    return stated(new double[0], List.of());
  }

  /** Returns the score. In sample mode the count is of calls, which is no sample size. */
  ImportedScore stated(double[] forks, List<double[]> iterations) {
    long samples = key.mode() == Mode.SAMPLE_TIME || score.approximate() ? 0 : count;
    // Half a step each, for the rounding of the score and of the error.
    double margin = error.value() + (label.isEmpty() && score.coarse() ? score.step() : 0);
    return new ImportedScore(
        unit, score.value(), margin, samples, forks, iterations, Map.of(), Map.of(), Map.of());
  }

  boolean repeats(ScoreRow other) {
    return count == other.count
        && score.equals(other.score)
        && error.equals(other.error)
        && unit.equals(other.unit);
  }

  /** Refuses rows with both decimal marks: one of the two may group thousands. */
  static void requireOneDecimalMark(List<ScoreRow> rows) {
    Set<String> marks = new HashSet<>(Set.of(""));
    for (ScoreRow row : rows) {
      marks.add(row.score.mark());
      marks.add(row.error.mark());
      if (marks.size() > 2) {
        throw row.place.refuse(
            "the numbers up to here use both a decimal point and a decimal comma, so one of the"
                + " two may group thousands. Write them all alike, without grouping.");
      }
    }
  }
}
