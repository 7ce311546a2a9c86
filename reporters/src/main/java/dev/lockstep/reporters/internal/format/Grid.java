package dev.lockstep.reporters.internal.format;

import dev.lockstep.reporters.internal.document.Table;
import dev.lockstep.reporters.internal.document.Table.Kind;
import dev.lockstep.reporters.internal.document.Text;
import dev.lockstep.reporters.internal.document.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays a table out in the screen's width. Names give way first; then a last column of words wraps;
 * then the columns continue in a further block.
 */
final class Grid {
  private static final int GAP = 2;
  private static final int MOST_LABEL = 64;
  private static final int LEAST_NAME = 9;
  private static final int NAME_IN_BLOCKS = 24;
  private static final int LEAST_SHORTENED_NAME = 16;
  private static final int LEAST_UNWRAPPED = 46;
  private static final int LEAST_WRAPPED = 24;

  private final Screen screen;
  private final Table whole;

  /** The table without its remarks. */
  private final Table table;

  private final int[] widths;

  /** The columns that name a row. They are repeated in each block. */
  private final int keys;

  Grid(Screen screen, Table whole) {
    this.screen = screen;
    this.whole = whole;
    table = whole.without(whole.columns().stream().filter(c -> c.kind() == Kind.REMARK).toList());
    widths = IntStream.range(0, table.columns().size()).map(this::naturalWidth).toArray();
    keys = IntStream.range(0, widths.length).filter(this::isName).max().orElse(-1) + 1;
  }

  /** Returns the columns that the screen has left beside the whole table; negative if too few. */
  int spare() {
    return Screen.COLUMNS - Arrays.stream(widths).map(width -> width + GAP).sum();
  }

  /**
   * Prints the table. A name that is too long is shortened behind its place in the ranking, or gets
   * a line of its own if it has none.
   */
  void print(Map<String, Integer> ranks) {
    if (table.isEmpty()) {
      return;
    }
    narrow(!ranks.isEmpty());
    for (int next = keys; next < widths.length; ) {
      List<Integer> block = new ArrayList<>(IntStream.range(0, keys).boxed().toList());
      int used = block.stream().mapToInt(i -> widths[i] + GAP).sum();
      if (next > keys) {
        screen.gap();
      }
      do {
        used += widths[next] + GAP;
        block.add(next++);
      } while (next < widths.length && used + widths[next] + GAP <= Screen.COLUMNS);
      row(
          block,
          table.columns().stream().map(c -> new Text(c.title(), Tone.MUTED)).toList(),
          ranks);
      for (int i = 0; i < table.rows().size(); i++) {
        row(block, table.rows().get(i), ranks);
        if (next == widths.length) {
          remarks(whole.rows().get(i));
        }
      }
    }
  }

  private void remarks(List<Text> cells) {
    for (int i = 0; i < cells.size(); i++) {
      Table.Column column = whole.columns().get(i);
      if (column.kind() == Kind.REMARK && !cells.get(i).text().isEmpty()) {
        screen.item(" ".repeat(2 * GAP) + column.title() + ": ", cells.get(i));
      }
    }
  }

  private int naturalWidth(int column) {
    if (isName(column) && screen.style().labelWidth() > 0) {
      return Math.min(screen.style().labelWidth(), MOST_LABEL);
    }
    return Stream.concat(
            Stream.of(table.columns().get(column).title()),
            table.rows().stream().map(row -> row.get(column).text()))
        .mapToInt(text -> Math.min(Screen.COLUMNS - 20, Columns.width(screen.encode(text))))
        .max()
        .orElse(0);
  }

  private void narrow(boolean shortening) {
    int[] names = IntStream.range(0, keys).filter(this::isName).toArray();
    boolean asked = screen.style().labelWidth() > 0 && !shortening;
    int least = shortening && names.length == 1 ? LEAST_SHORTENED_NAME : LEAST_NAME;
    int slack = asked ? 0 : Arrays.stream(names).map(i -> Math.max(0, widths[i] - least)).sum();
    int last = widths.length - 1;
    if (kind(last) == Kind.WORDS) {
      shrink(last, -spare(), LEAST_UNWRAPPED);
      shrink(last, -spare() - slack, LEAST_WRAPPED);
    }
    int floor = spare() + slack >= 0 ? least : NAME_IN_BLOCKS;
    for (int width = Screen.COLUMNS; !asked && width >= floor && spare() < 0; width--) {
      for (int i : names) {
        widths[i] = Math.min(widths[i], width);
      }
    }
  }

  private void shrink(int column, int excess, int least) {
    widths[column] -= Math.max(0, Math.min(excess, widths[column] - least));
  }

  private void row(List<Integer> block, List<Text> cells, Map<String, Integer> ranks) {
    StringBuilder line = new StringBuilder();
    int used = 0;
    for (int i : block) {
      Text cell = cells.get(i);
      String text = isName(i) ? name(cell.text(), widths[i], ranks) : screen.encode(cell.text());
      line.append(" ".repeat(GAP));
      used += GAP;
      if (Columns.width(text) > widths[i]) {
        List<String> parts = Columns.wrap(text, Math.max(LEAST_NAME, Screen.COLUMNS - used));
        boolean last = i == block.get(block.size() - 1);
        for (String part : last ? parts.subList(0, parts.size() - 1) : parts) {
          screen.line(line + screen.paint(part, cell.tone()));
          line = new StringBuilder(" ".repeat(used));
        }
        text = last ? parts.get(parts.size() - 1) : "";
      }
      String padding = " ".repeat(Math.max(0, widths[i] - Columns.width(text)));
      String painted = screen.paint(text, cell.tone());
      line.append(kind(i) == Kind.NUMBER ? padding + painted : painted + padding);
      used += widths[i];
    }
    screen.line(line.toString());
  }

  private String name(String name, int width, Map<String, Integer> ranks) {
    String encoded = screen.encode(name);
    if (Columns.width(encoded) <= width) {
      return encoded;
    }
    String rank = ranks.containsKey(name) ? "#" + ranks.get(name) + " " : "";
    if (rank.isEmpty() && screen.style().labelWidth() == 0) {
      return encoded;
    }
    return rank.length() < width
        ? rank + screen.shorten(name, width - rank.length())
        : screen.shorten(name, width);
  }

  private boolean isName(int column) {
    return kind(column) == Kind.NAME;
  }

  private Kind kind(int column) {
    return table.columns().get(column).kind();
  }
}
