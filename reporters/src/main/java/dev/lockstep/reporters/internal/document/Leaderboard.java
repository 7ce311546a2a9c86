package dev.lockstep.reporters.internal.document;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Table.Column;
import java.util.ArrayList;
import java.util.List;

/** The ranking of a suite: a row for each function, fastest first. */
public final class Leaderboard {
  /** The leaderboard's column of scores. */
  public static final Column MEAN = Column.number("Mean");

  /** The leaderboard's column of bytes allocated for an operation. */
  public static final Column ALLOCATION = Column.number("Allocation");

  private Leaderboard() {}

  /** Returns the ranking, with each function against the reference. Failed ones come last. */
  public static Table of(Report report, Suite suite, Style style) {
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

  /** Returns whether the ranking states a comparison. */
  static boolean ranksWith(Report report, Suite suite, Comparison c) {
    return c.b().equals(suite.analysed().reference())
        && (report.kind() == Report.Kind.COMPARE
            || suite.function(c.a()).filter(FunctionResult::distinguishable).isPresent());
  }

  private static Text standing(Report report, Suite suite, FunctionResult function, Style style) {
    boolean reference =
        function.name().equals(suite.analysed().reference()) && suite.functions().size() > 1;
    if (!function.distinguishable() && (report.kind() == Report.Kind.RUN || reference)) {
      return new Text((reference ? "reference, " : "") + "like an empty benchmark", Tone.DOUBT);
    }
    return Phrases.againstReference(suite, function.name())
        .map(c -> Phrases.phrase(report.kind(), suite, c, style))
        .orElse(reference ? new Text("reference", Tone.MUTED) : Text.EMPTY);
  }
}
