package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks the rows of JMH's closing tables out of the lines that it is shown. */
final class TableReader {
  private static final String MODES = "(?<!\\S)(?<mode>thrpt|avgt|sample|ss)(?!\\S)";
  private static final Pattern FIGURES =
      Pattern.compile(
          MODES
              + "\\s++(?<counts>(?:\\d{1,18}\\s++){0,3})"
              + ("(?<score>" + Decimal.SCORE + ")")
              + ("(?:\\s*+(?<sign>"
                  + Decimal.PLUS_MINUS
                  + ")?\\s*+(?<error>"
                  + Decimal.NUMBER
                  + "))?")
              + "\\s++(?!NaN)(?<unit>[A-Za-z#%\u00b5\u03bc-]\\S*+)");
  private static final Pattern BROKEN_FIGURES = Pattern.compile(MODES + "\\s*+(?:$|[^\\p{L}])");
  private static final Pattern BARE_FIGURES =
      Pattern.compile("\\d[.,]\\d++\\s++(?:ops/\\w++|\\w++/op)$");
  private static final Pattern WORD = Pattern.compile("\\S+");

  private final Lines lines;
  private final List<ScoreRow> rows = new ArrayList<>();
  private TableHeading heading = TableHeading.MISSING;
  private int firstOfTable;
  private int lastIndex = -2;

  /** Prepares to read from these lines. */
  TableReader(Lines lines) {
    this.lines = lines;
  }

  /** Reads a line, and returns whether it belongs to a table. */
  boolean accept(int index) {
    String line = lines.all().get(index);
    Optional<TableHeading> next = TableHeading.parse(line);
    if (next.isPresent()) {
      endTable();
      heading = next.get();
    } else if (!readRow(heading.strip(line), index)) {
      return false;
    }
    lastIndex = index;
    return true;
  }

  /** Returns the rows so far, and starts afresh. */
  List<ScoreRow> take() {
    endTable();
    List<ScoreRow> taken = List.copyOf(rows);
    rows.clear();
    firstOfTable = 0;
    heading = TableHeading.MISSING;
    return taken;
  }

  private void endTable() {
    ScoreRow.requireOneDecimalMark(rows.subList(firstOfTable, rows.size()));
    firstOfTable = rows.size();
  }

  private boolean readRow(String text, int index) {
    Matcher figures = FIGURES.matcher(text);
    int start = -1;
    // A parameter's value can read like a mode, so the last match is the one.
    for (int from = 0; figures.find(from); from = figures.end("mode")) {
      start = figures.start();
    }
    if (start >= 0 && figures.find(start)) {
      rows.add(toRow(text, figures, lines.place(index)));
      return true;
    }
    if (!heading.equals(TableHeading.MISSING) && isBrokenRow(text, index)) {
      throw brokenRow(lines.place(index));
    }
    return false;
  }

  private boolean isBrokenRow(String text, int index) {
    String first = text.split("\\s", 2)[0];
    boolean named = TableHeading.isBenchmark(first);
    if ((named || (index == lastIndex + 1 && text.matches(".*\\d[.,]\\d.*")))
        && BROKEN_FIGURES.matcher(text).find()) {
      return true;
    }
    boolean startsAsLastRow =
        !first.isEmpty()
            && !rows.isEmpty()
            && rows.get(rows.size() - 1).key().benchmark().startsWith(first);
    return index == lastIndex + 1
        && (lines.endsWithin(index)
            ? named || startsAsLastRow
            : named && BARE_FIGURES.matcher(text).find());
  }

  private static InputException brokenRow(Place place) {
    return place.refuse(
        "this row is cut off, wrapped or edited: it does not hold a name, a mode, a count, a score"
            + " and a unit under JMH's heading. Copy the table again as JMH printed it.");
  }

  private ScoreRow toRow(String text, Matcher figures, Place place) {
    List<String> counts = TableHeading.words(figures.group("counts"));
    Decimal score = Decimal.require(figures.group("score"), "score", place);
    String errorText = figures.group("error");
    Decimal error = errorText == null ? Decimal.NONE : Decimal.require(errorText, "error", place);
    // A whole number on its own can be the count, or what an encoding left of a power of ten.
    boolean doubtfulScore =
        errorText == null && figures.group("score").matches(counts.isEmpty() ? "\\d+" : "10\\d?");
    boolean doubtfulError =
        errorText != null && figures.group("sign") == null && heading.equals(TableHeading.MISSING);
    if (counts.size() > heading.counts().size() || doubtfulScore || doubtfulError) {
      throw brokenRow(place);
    }
    if (score.mark().equals(",") && Double.isFinite(error.value()) && error.mark().isEmpty()) {
      throw place.refuse(
          "the comma in the score "
              + figures.group("score")
              + " may group thousands."
              + " Copy the table again as JMH printed it.");
    }
    Key key =
        key(text, figures, (int) Math.min(heading.count(counts, "Thr"), Integer.MAX_VALUE), place);
    long count = heading.count(counts, "Cnt", "Count", "Samples");
    return ScoreRow.of(place, key, count, score, error, figures.group("unit"));
  }

  private Key key(String text, Matcher figures, int threads, Place place) {
    Matcher name = findName(text.substring(0, figures.start()), place);
    String row = text.substring(name.start(), figures.end("mode"));
    List<String> values =
        heading
            .values(row, name.group().length(), figures.start() - name.start())
            .orElseThrow(
                () ->
                    place.refuse(
                        "the text between the name and the mode does not fit the parameters in the"
                            + (" heading, " + heading.params() + ".")
                            + " Copy the table with its heading and its spacing."));
    Map<String, String> params = new TreeMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).equals("N/A")) {
        params.put(heading.params().get(i), values.get(i));
      }
    }
    return new Key(name.group(), Key.mode(figures.group("mode"), place), params, threads);
  }

  /** The name is the first qualified word, or the first word if the classes were cut by hand. */
  private static Matcher findName(String head, Place place) {
    Matcher word = WORD.matcher(head);
    while (word.find()) {
      if (TableHeading.isBenchmark(word.group())) {
        return word;
      }
    }
    if (word.find(0) && word.group().matches("[\\p{L}_$][\\p{L}\\p{N}_$]*+(?::.+)?")) {
      return word;
    }
    throw brokenRow(place);
  }
}
