package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.internal.json.Formulas;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads JMH's CSV and SCSV, also after a spreadsheet has saved them. */
final class CsvReader {
  private static final Pattern MODE = Pattern.compile("[,;\t|\"](?:thrpt|avgt|sample|ss)[,;\t|\"]");

  /** Early releases left a decimal comma unquoted. JMH always writes six decimals. */
  private static final Pattern SPLIT_NUMBER = Pattern.compile("(?<=,)(\\d++,\\d{6})(?=,)");

  private static final Pattern MAYBE_GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3}){1,9}");
  private static final Pattern JMH_SCORE = Pattern.compile("\\d+[.,]\\d{6}|NaN|Infinity");

  private final Lines lines;
  private final List<ScoreRow> rows = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private @Nullable InputException doubtfulNumber;
  private boolean decimalMarkShown;

  /** Some spreadsheets keep the heading's quotes, and then only the cells show their work. */
  private boolean cellsReformatted;

  /** Prepares to read these lines, once. */
  CsvReader(Lines lines) {
    this.lines = lines;
  }

  /** Reads the file, if it has JMH's heading. */
  Optional<ResultFile> read() throws IOException {
    CsvHeading heading = null;
    CsvRecords records = null;
    for (int i = 0; i < lines.all().size(); i++) {
      Optional<CsvHeading> next = CsvHeading.parse(lines.all().get(i));
      if (next.isPresent()) {
        heading = next.get();
        records = new CsvRecords(lines.all(), heading);
        if (!heading.missing().isEmpty()) {
          String cause = "the heading lacks the column " + heading.missing().get(0);
          throw lines.place(i).refuse(cause + ". Use the file that JMH wrote.");
        }
      } else if (heading != null && records != null) {
        i = readRow(heading, records, i);
      }
    }
    if (heading == null) {
      return Optional.empty();
    }
    if (doubtfulNumber != null && !decimalMarkShown) {
      throw doubtfulNumber;
    }
    ScoreRow.requireOneDecimalMark(rows);
    Fidelity fidelity =
        heading.resaved() || cellsReformatted ? Fidelity.SPREADSHEET : Fidelity.EXACT;
    List<Entry> entries =
        RowGroup.of(rows, warnings).stream().map(group -> group.toEntry(fidelity)).toList();
    return Optional.of(ResultFile.checked(lines.file(), entries, true, warnings, List.of()));
  }

  /** Returns the index of the row's last line. */
  private int readRow(CsvHeading heading, CsvRecords records, int first) throws IOException {
    Place place = lines.place(first);
    String text = heading.prefix().strip(lines.all().get(first));
    Optional<List<String>> cells = records.at(first);
    int last = records.lastLine();
    if (!looksLikeRow(heading, text, cells.filter(any -> last == first).orElse(List.of()), first)) {
      return first;
    }
    if (heading.delimiter() == ',' && cells.isPresent() && cells.get().size() > heading.width()) {
      String row =
          lines.all().subList(first, last + 1).stream()
              .map(heading.prefix()::strip)
              .collect(Collectors.joining("\n"));
      cells = CsvHeading.split(SPLIT_NUMBER.matcher(row).replaceAll("\"$1\""), ',');
    }
    List<String> found =
        cells.orElseThrow(
            () -> place.refuse("a quote is not closed: the row is cut off or edited."));
    requireWidth(heading, found, place, lines.endsWithin(last));
    rows.add(toRow(heading, found, place));
    if (lines.endsWithin(last)
        && !lines.all().get(last).endsWith("\"")
        && heading.params().containsValue(heading.width() - 1)) {
      warnings.add(Warnings.maybeCutOff(place.toString()));
    }
    return last;
  }

  /** Tells a row, even a damaged one, from a remark or a build tool's closing words. */
  private boolean looksLikeRow(CsvHeading heading, String text, List<String> cells, int index) {
    Place place = lines.place(index);
    String name = heading.cell(cells, "benchmark", place);
    String start = text.strip().replaceFirst("^\"", "");
    boolean startsAsLastRow =
        !rows.isEmpty()
            && !start.isEmpty()
            && rows.get(rows.size() - 1).key().benchmark().startsWith(start);
    return MODE.matcher(text).find()
        || ScoreUnit.parse(heading.cell(cells, "unit", place)).isPresent()
        || startsAsLastRow
        || (TableHeading.isBenchmark(cells.isEmpty() ? start.split("[\",;\t|]", 2)[0] : name)
            && (cells.size() != 1 || lines.endsWithin(index)))
        || (cells.isEmpty() && lines.endsWithin(index) && text.strip().startsWith("\""));
  }

  /** A spreadsheet may drop empty cells from a row's end, or add some. */
  private static void requireWidth(
      CsvHeading heading, List<String> cells, Place place, boolean cut) {
    boolean tooFew = cells.size() < heading.width() && (cut || !heading.resaved());
    if (tooFew || cells.stream().skip(heading.width()).anyMatch(cell -> !cell.isBlank())) {
      throw place.refuse(
          ("the row has " + cells.size() + " cells, but the heading has " + heading.width())
              + ": it is cut off or edited. Use the file that JMH wrote.");
    }
  }

  private ScoreRow toRow(CsvHeading heading, List<String> cells, Place place) {
    Map<String, String> params = new TreeMap<>();
    heading
        .params()
        .forEach(
            (name, i) -> params.put(name, i < cells.size() ? Formulas.text(cells.get(i)) : ""));
    params.values().removeIf(String::isEmpty);
    String name = heading.cell(cells, "benchmark", place);
    if (name.isEmpty()) {
      throw place.refuse("the row names no benchmark. Fill in the name, or remove the row.");
    }
    Mode mode = Key.mode(heading.cell(cells, "mode", place), place);
    String threads = heading.cell(cells, "threads", place);
    String score = heading.cell(cells, "score", place);
    cellsReformatted |=
        !JMH_SCORE.matcher(score).matches()
            || !threads.matches("\\d*")
            || params.values().stream().anyMatch(GROUPED_BY_COMMAS.asMatchPredicate());
    String error = heading.cell(cells, "error", place);
    return ScoreRow.of(
        place,
        new Key(name, mode, params, (int) count(threads, Integer.MAX_VALUE, place)),
        count(heading.cell(cells, "samples", place), Long.MAX_VALUE, place),
        number(heading, score, "score", place),
        error.isEmpty() ? Decimal.NONE : number(heading, error, "error", place),
        heading.cell(cells, "unit", place));
  }

  private Decimal number(CsvHeading heading, String text, String column, Place place) {
    Decimal number = Decimal.require(text, column, place);
    String usualMark = heading.delimiter() == ';' ? "," : ".";
    if (!MAYBE_GROUPED.matcher(text).matches() || number.mark().equals(usualMark)) {
      decimalMarkShown |= !number.mark().isEmpty();
    } else if (doubtfulNumber == null) {
      doubtfulNumber =
          place.refuse(
              ("the " + column + " " + text + " is ambiguous: its mark may group thousands.")
                  + " Save the numbers without grouping and with all their decimals.");
    }
    // A spreadsheet drops trailing zeros, so a short number need not be a rounded one.
    return new Decimal(
        number.value(),
        number.approximate() ? number.step() : Math.min(number.step(), 1e-6),
        number.mark());
  }

  private static long count(String text, long max, Place place) {
    String digits = text.replaceAll("[.,' ](?=\\d{3}(?:\\D|$))|([.,]0+)?([eE]\\+?0+)?$", "");
    if (!digits.matches("\\d{0,18}") || Long.parseLong("0" + digits) > max) {
      throw place.refuse("\"" + text + "\" is not a count of threads or samples.");
    }
    return Long.parseLong("0" + digits);
  }
}
