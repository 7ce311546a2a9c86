package dev.lockstep.reporters.internal.document;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of a suite that set functions against each other. */
public final class PairTables {
  private static final int MOST_PAIRS_IN_BRIEF = 15;

  private PairTables() {}

  /**
   * Returns the verdicts that the ranking does not give: on each other pair or, where there are
   * many, on neighbours in the ranking.
   */
  public static Table verdicts(Report report, Suite suite, Style style) {
    Map<String, Integer> ranks = ranks(suite);
    boolean all = suite.comparisons().size() <= MOST_PAIRS_IN_BRIEF;
    List<Comparison> pairs =
        ordered(suite, suite.comparisons())
            .filter(c -> !Leaderboard.ranksWith(report, suite, c))
            .filter(c -> all || Math.abs(rank(ranks, c.a()) - rank(ranks, c.b())) == 1)
            .toList();
    return Table.over(pairs)
        .plain(Column.name("Function"), Comparison::a)
        .plain(Column.name("Against"), Comparison::b)
        .toned(Column.words("Verdict"), c -> Phrases.phrase(report.kind(), suite, c, style))
        .plain(Column.number("Adj. p"), c -> Numbers.pValue(c.significance().adjustedPValue()))
        .titled(
            all ? "Comparisons of the other pairs" : "Comparisons of neighbours in the ranking");
  }

  /**
   * Returns the time of each function over that of each other. Columns are places in the ranking.
   */
  public static Table matrix(Suite suite) {
    List<FunctionResult> ranked = suite.ranked();
    List<Column> columns = new ArrayList<>(List.of(Column.number("#"), Column.name("Function")));
    List<List<Text>> rows = new ArrayList<>();
    for (FunctionResult function : ranked.size() > 1 ? ranked : List.<FunctionResult>of()) {
      String rank = Integer.toString(rows.size() + 1);
      columns.add(Column.words("#" + rank));
      List<Text> row = new ArrayList<>(List.of(Text.of(rank), Text.of(function.name())));
      ranked.forEach(other -> row.add(ratio(suite, function.name(), other.name())));
      rows.add(row);
    }
    return Table.of("Ratios (time of the row over time of the column)", columns, rows);
  }

  /** Returns each function's place in the ranking, from 1. */
  public static Map<String, Integer> ranks(Suite suite) {
    Map<String, Integer> ranks = new HashMap<>();
    suite.ranked().forEach(function -> ranks.put(function.name(), ranks.size() + 1));
    return ranks;
  }

  static Stream<Comparison> ordered(Suite suite, List<Comparison> pairs) {
    Map<String, Integer> ranks = ranks(suite);
    return pairs.stream()
        .sorted(
            Comparator.comparing((Comparison c) -> !c.b().equals(suite.analysed().reference()))
                .thenComparingInt(c -> rank(ranks, c.b()))
                .thenComparingInt(c -> rank(ranks, c.a())));
  }

  private static int rank(Map<String, Integer> ranks, String function) {
    return ranks.getOrDefault(function, 0);
  }

  /** Why a cell of the matrix has a word in place of a ratio. */
  private enum NoRatio {
    WITHHELD("withheld", "the ratio would prove nothing, for the reason under the title."),
    EMPTY("≈ empty", "one of the two is like an empty benchmark, too near zero for a ratio."),
    UNSURE("unsure", "the times are too uncertain for a ratio.");

    final String word;
    final String meaning;

    NoRatio(String word, String meaning) {
      this.word = word;
      this.meaning = meaning;
    }

    static Optional<NoRatio> of(Suite suite, Comparison c) {
      if (c.withheld()) {
        return Optional.of(WITHHELD);
      }
      if (Effect.hasRatio(suite, c)) {
        return Optional.empty();
      }
      return Optional.of(Effect.hasPoint(suite, c) ? UNSURE : EMPTY);
    }
  }

  /** Explains each word that stands in a suite's matrix in place of a ratio. */
  public static List<String> matrixLegend(Suite suite) {
    return suite.comparisons().stream()
        .flatMap(c -> NoRatio.of(suite, c).stream())
        .distinct()
        .sorted()
        .map(gap -> gap.word + ": " + gap.meaning)
        .toList();
  }

  /** Returns one cell of the matrix. */
  public static Text ratio(Suite suite, String row, String column) {
    Comparison c = Phrases.between(suite, row, column).orElse(null);
    if (c == null) {
      return new Text(row.equals(column) ? "·" : Numbers.NONE, Tone.MUTED);
    }
    Optional<NoRatio> gap = NoRatio.of(suite, c);
    if (gap.isPresent()) {
      return new Text(gap.get().word, Tone.MUTED);
    }
    Tone tone = !Phrases.differs(c) ? Tone.PLAIN : Phrases.beats(row, c) ? Tone.GOOD : Tone.BAD;
    return new Text(Effect.factor(c, row).size().replace("×", "") + Phrases.stars(c), tone);
  }
}
