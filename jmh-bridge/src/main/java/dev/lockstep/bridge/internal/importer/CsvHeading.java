package dev.lockstep.bridge.internal.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The first line of JMH's CSV, which tells the delimiter and the columns.
 *
 * @param columns the place of each column that is used, by its name in today's JMH in lower case
 * @param params the place of each parameter's column
 * @param resaved whether the quotes are gone, which JMH always writes and a spreadsheet does not
 */
record CsvHeading(
    Prefix prefix,
    char delimiter,
    int width,
    Map<String, Integer> columns,
    Map<String, Integer> params,
    boolean resaved) {
  private static final Pattern FIRST = Pattern.compile("(?i)\"?Benchmark\"?\\s*+[,;\t|]");
  private static final Pattern PARAM = Pattern.compile("(?i)Param:\\s*(.+)|\\((.+)\\)");
  private static final Pattern ERROR =
      Pattern.compile("(?:score |mean )?error(?: ?\\(99[.,]9 ?%\\))?");
  private static final Map<String, String> ALIASES =
      Map.of("mean", "score", "cnt", "samples", "units", "unit");

  static Optional<CsvHeading> parse(String line) {
    if (line.length() > 100_000 || !line.toLowerCase(Locale.ROOT).contains("benchmark")) {
      return Optional.empty();
    }
    Matcher first = FIRST.matcher(line);
    int start = first.find() ? first.start() : 0;
    for (int from : new int[] {0, start}) {
      for (char delimiter : ",;\t|".toCharArray()) {
        CsvHeading heading = of(line.substring(0, from), line.substring(from), delimiter);
        // A closing table with tabs or bars says "Units", and holds the plus-minus sign in a cell.
        boolean table = "\t|".indexOf(delimiter) >= 0 && line.contains("Units");
        Set<String> names = heading.columns.keySet();
        int mayLack = names.contains("threads") && names.contains("samples") ? 1 : 0;
        if (!table && names.contains("benchmark") && heading.missing().size() <= mayLack) {
          return Optional.of(heading);
        }
      }
    }
    return Optional.empty();
  }

  private static CsvHeading of(String prefix, String text, char delimiter) {
    List<String> cells = split(text, delimiter).orElse(List.of());
    Map<String, Integer> columns = new HashMap<>();
    Map<String, Integer> params = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String cell = Normalizer.normalize(cells.get(i), Normalizer.Form.NFKC).strip();
      Matcher param = PARAM.matcher(cell);
      String name = cell.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", " ");
      if (param.matches()) {
        params.put(Objects.requireNonNullElse(param.group(1), param.group(2)), i);
      } else {
        columns.merge(
            ERROR.matcher(name).matches() ? "error" : ALIASES.getOrDefault(name, name),
            i,
            (a, b) -> -1);
      }
    }
    boolean resaved = !text.contains("\"Benchmark\"");
    return new CsvHeading(Prefix.like(prefix), delimiter, cells.size(), columns, params, resaved);
  }

  /** Returns the columns that no result can do without and that this heading lacks. */
  List<String> missing() {
    return Stream.of("mode", "score", "unit").filter(name -> !columns.containsKey(name)).toList();
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Returns the cells of a line, unless its quotes are broken. */
  static Optional<List<String>> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return Optional.of(parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of()));
    } catch (IOException | UncheckedIOException brokenQuotes) {
      return Optional.empty();
    }
  }

  /** Returns a row's cell in a column, which is empty if either is missing. */
  String cell(List<String> cells, String column, Place place) {
    int index = columns.getOrDefault(column, cells.size());
    if (index < 0) {
      throw place.refuse("the heading above has the column \"" + column + "\" twice. Remove one.");
    }
    return index < cells.size() ? cells.get(index).strip() : "";
  }
}
