package dev.lockstep.reporters.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The contents of a table, in no format. A table without rows is not shown.
 *
 * @param title what the table holds
 * @param columns the columns; those that name a row come first
 * @param rows one cell for each column
 */
public record Table(String title, List<Column> columns, List<List<Text>> rows) {

  /** What a column holds, which decides how it is aligned and whether it may be shortened. */
  public enum Kind {
    NAME,
    WORDS,
    NUMBER,
    /** Words that few rows have. A console puts them below their row. */
    REMARK
  }

  /** A column's heading and kind. */
  public record Column(String title, Kind kind) {
    public static Column name(String title) {
      return new Column(title, Kind.NAME);
    }

    public static Column words(String title) {
      return new Column(title, Kind.WORDS);
    }

    public static Column remark(String title) {
      return new Column(title, Kind.REMARK);
    }

    public static Column number(String title) {
      return new Column(Names.plain(title), Kind.NUMBER);
    }
  }

  /** Returns a table without the columns that are empty in every row. */
  public static Table of(String title, List<Column> columns, List<List<Text>> rows) {
    return new Table(title, columns, rows)
        .select(i -> rows.stream().anyMatch(row -> !row.get(i).text().isEmpty()));
  }

  /** Starts a table that has a row for each item. */
  public static <T> Builder<T> over(List<T> items) {
    return new Builder<>(items);
  }

  /** Takes each column together with the way to an item's cell. */
  public static final class Builder<T> {
    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();
    private final List<Function<T, Text>> cells = new ArrayList<>();

    private Builder(List<T> items) {
      this.items = items;
    }

    public Builder<T> plain(Column column, Function<T, String> cell) {
      return toned(column, cell.andThen(Text::of));
    }

    public Builder<T> toned(Column column, Function<T, Text> cell) {
      columns.add(column);
      cells.add(cell);
      return this;
    }

    public Table titled(String title) {
      return of(title, columns, items.stream().map(this::row).toList());
    }

    private List<Text> row(T item) {
      return cells.stream().map(cell -> cell.apply(item)).toList();
    }
  }

  /** Returns the table without the given columns. */
  public Table without(List<Column> unwanted) {
    return select(i -> !unwanted.contains(columns.get(i)));
  }

  /** Returns the table with no more than some rows. */
  public Table first(int most) {
    return of(title, columns, rows.subList(0, Math.min(most, rows.size())));
  }

  /** Returns the table without its first rows. */
  public Table after(int first) {
    return of(title, columns, rows.subList(Math.min(first, rows.size()), rows.size()));
  }

  private Table select(IntPredicate kept) {
    List<Integer> places = IntStream.range(0, columns.size()).filter(kept).boxed().toList();
    return new Table(
        title,
        places.stream().map(columns::get).toList(),
        rows.stream().map(row -> places.stream().map(row::get).toList()).toList());
  }

  /** Returns whether there are no rows. */
  public boolean isEmpty() {
    return rows.isEmpty();
  }
}
