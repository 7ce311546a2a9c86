package dev.lockstep.bridge.internal.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first line of JMH's closing table, which tells the parameters and the columns of counts.
 *
 * @param params the names of the parameters
 * @param edges where each parameter's column and then the mode's ends, from the heading's start
 * @param counts the columns between the mode and the score
 * @param bars whether it was made into a Markdown table
 */
record TableHeading(
    Prefix prefix, List<String> params, List<Integer> edges, List<String> counts, boolean bars) {

  /** What is assumed of rows that were pasted without their heading. */
  static final TableHeading MISSING =
      new TableHeading(Prefix.NONE, List.of(), List.of(), List.of("Cnt"), false);

  private static final Pattern HEADING =
      Pattern.compile(
          "Benchmark((?:\\s++\\([^\\s()]++\\))*+\\s++Mode)((?:\\s++(?:Thr|Cnt|Count|Samples|Sec))*+)"
              + "\\s++(?:Score|Mean)(?:\\s|Score|Mean|[Ee]rror|\\([^()]*+\\)|[^\\p{Alnum}])*+Units?");
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*+(?:\\.[\\p{L}_$][\\p{L}\\p{N}_$-]*+)++(?::.*)?");

  static Optional<TableHeading> parse(String line) {
    Matcher heading = HEADING.matcher(line.replace('|', ' '));
    if (!heading.find()) {
      return Optional.empty();
    }
    List<String> params = new ArrayList<>();
    List<Integer> edges = new ArrayList<>();
    Matcher column = Pattern.compile("\\((\\S+)\\)|Mode").matcher(heading.group(1));
    while (column.find()) {
      edges.add("Benchmark".length() + column.end());
      if (column.group(1) != null) {
        params.add(column.group(1));
      }
    }
    Prefix prefix = Prefix.like(line.substring(0, heading.start()));
    boolean bars = line.substring(heading.start(), heading.end()).contains("|");
    return Optional.of(new TableHeading(prefix, params, edges, words(heading.group(2)), bars));
  }

  /** Returns whether the text is a qualified name, with or without a metric's label. */
  static boolean isBenchmark(String text) {
    return NAME.matcher(text).matches();
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  /** Returns the row without its prefix and its bars. */
  String strip(String line) {
    String text = prefix.strip(line);
    return (bars ? text.replace('|', ' ').replace('`', ' ').replace("**", "  ") : text).strip();
  }

  /** Returns the number in one of the named columns, or 0. JMH leaves a count of 1 blank. */
  long count(List<String> numbers, String... names) {
    return Arrays.stream(names)
        .mapToInt(counts::indexOf)
        .filter(index -> index >= 0 && numbers.size() == counts.size())
        .mapToLong(index -> Long.parseLong(numbers.get(index)))
        .findFirst()
        .orElse(0);
  }

  /**
   * Returns the values of a row's parameters, if they can be told apart.
   *
   * @param row the row from its name to the end of its mode
   * @param from the end of the name
   * @param to the start of the mode
   */
  Optional<List<String>> values(String row, int from, int to) {
    String text = row.substring(from, to).strip();
    return Stream.of(
            byColumn(row, from, to),
            words(text),
            text.isEmpty() ? List.<String>of() : List.of(text.split("\\s{2,}|\t", -1)),
            isOneValue(text) ? List.of(text) : List.<String>of())
        .filter(values -> values.size() == params.size() && (text.isEmpty() || !values.isEmpty()))
        .findFirst();
  }

  /** Words that hold a qualified name may be the true start of a row with an unknown prefix. */
  private static boolean isOneValue(String text) {
    return words(text).stream().noneMatch(TableHeading::isBenchmark);
  }

  /** JMH aligns values to the right, which alone shows an empty one or one with spaces. */
  private List<String> byColumn(String row, int from, int to) {
    if (edges.isEmpty() || edges.get(params.size()) != row.length()) {
      return List.of();
    }
    List<String> values = new ArrayList<>();
    int start = from;
    for (int end : edges.subList(0, params.size())) {
      if (end < start || end >= to || !row.startsWith("  ", end)) {
        return List.of();
      }
      values.add(row.substring(start, end).strip());
      start = end;
    }
    return row.substring(start, to).isBlank() ? values : List.of();
  }
}
