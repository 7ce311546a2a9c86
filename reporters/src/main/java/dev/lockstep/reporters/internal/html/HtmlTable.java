package dev.lockstep.reporters.internal.html;

import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a table, which scrolls sideways by itself where it is wider than the screen. */
final class HtmlTable {
  /** Only such a word may be broken, or a narrow screen would break every name. */
  private static final Pattern LONG_WORD = Pattern.compile("\\S{22}");

  private HtmlTable() {}

  /** Writes a table in which a name that has an anchor links to it. */
  static void write(Html html, Table table, Map<String, String> anchors) {
    if (table.isEmpty()) {
      return;
    }
    Runnable rows =
        () -> {
          html.text("caption", table.title());
          html.element("tr", () -> headings(html, table.columns()));
          for (List<Text> row : table.rows()) {
            html.element("tr", () -> cells(html, table.columns(), row, anchors));
          }
        };
    html.element("div", () -> html.element("table", rows), "class", "scroll");
  }

  private static void headings(Html html, List<Table.Column> columns) {
    for (Table.Column column : columns) {
      html.text("th", column.title(), "scope", "col", "class", kind(column));
    }
  }

  private static void cells(
      Html html, List<Table.Column> columns, List<Text> row, Map<String, String> anchors) {
    for (int i = 0; i < row.size(); i++) {
      Text cell = row.get(i);
      String classes =
          Text.words(
              kind(columns.get(i)),
              Html.tone(cell),
              LONG_WORD.matcher(cell.text()).find() ? "long" : "");
      String anchor = i == 0 ? anchors.get(cell.text()) : null;
      if (anchor == null) {
        html.text("td", cell.text(), "class", classes);
      } else {
        html.element(
            "td", () -> html.text("a", cell.text(), "href", "#" + anchor), "class", classes);
      }
    }
  }

  private static String kind(Table.Column column) {
    return column.kind().name().toLowerCase(Locale.ROOT);
  }
}
