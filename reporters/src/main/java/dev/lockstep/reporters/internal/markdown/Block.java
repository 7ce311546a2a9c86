package dev.lockstep.reporters.internal.markdown;

import static java.util.stream.Collectors.joining;

import dev.lockstep.reporters.internal.words.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * A part of the document that can lose lines at its end and stay well-formed.
 *
 * @param head what opens it, such as a table's header
 * @param lines the rows or items, the most important first
 * @param tail what closes it
 * @param most the most lines that are shown, however much room there is
 */
record Block(String head, List<String> lines, String tail, int most) {
  private static final int ROOM_FOR_NOTICE = 80;

  /** A longer list is for the page, and would take the room of the regressions' details. */
  private static final int MOST_FOLDED = 100;

  private Block(String head, List<String> lines, String tail) {
    this(head, lines, tail, Integer.MAX_VALUE);
  }

  static Block table(Table table) {
    String head =
        Markup.row(table.columns().stream().map(column -> Markup.escape(column.title())))
            + Markup.row(
                table.columns().stream().map(c -> c.kind() == Table.Kind.NUMBER ? "--:" : ":--"));
    return new Block(
        head, table.rows().stream().map(r -> Markup.row(r.stream().map(Markup::of))).toList(), "");
  }

  static Block list(List<String> items) {
    return new Block("", items.stream().map(Markup::item).toList(), "");
  }

  static Block paragraphs(Stream<String> markdown) {
    return new Block("", markdown.map(paragraph -> paragraph + "\n\n").toList(), "");
  }

  Block titled(String title) {
    return new Block(Markup.bold(title) + "\n\n" + head, lines, tail, most);
  }

  Block folded(String summary) {
    return new Block(Markup.fold(summary) + head, lines, tail + Markup.END_OF_FOLD, MOST_FOLDED);
  }

  /** Returns the length that is enough to render every line that may be shown. */
  int length() {
    return lines.isEmpty()
        ? 0
        : frame() + lines.stream().limit(most).mapToInt(String::length).sum();
  }

  /** Returns the block in at most {@code limit} characters, saying how many lines it left out. */
  String render(int limit) {
    if (lines.isEmpty() || limit < frame()) {
      return "";
    }
    StringBuilder body = new StringBuilder();
    int left = lines.size();
    for (String line : lines.subList(0, Math.min(most, left))) {
      if (frame() + body.length() + line.length() > limit) {
        break;
      }
      body.append(line);
      left--;
    }
    String notice = left == 0 ? "" : left + " more did not fit here: see report.html.\n\n";
    return (head + body).stripTrailing() + "\n\n" + notice + tail;
  }

  /** Renders blocks in a total length. Short ones stay whole, and long ones share the rest. */
  static String render(List<Block> blocks, int limit) {
    int[] lengths = blocks.stream().mapToInt(Block::length).sorted().toArray();
    int share = limit;
    int rest = limit;
    for (int i = 0; i < lengths.length; i++) {
      share = rest / (lengths.length - i);
      if (lengths[i] > share) {
        break;
      }
      rest -= lengths[i];
    }
    int each = share;
    return blocks.stream().map(block -> block.render(each)).collect(joining());
  }

  private int frame() {
    return head.length() + tail.length() + ROOM_FOR_NOTICE;
  }
}
