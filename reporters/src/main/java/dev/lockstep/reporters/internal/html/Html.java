package dev.lockstep.reporters.internal.html;

import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Text;
import dev.lockstep.reporters.internal.text.Tone;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes HTML and escapes every text and attribute value. Tags are the caller's constants. */
final class Html {
  private static final Set<String> INLINE = Set.of("td", "th", "a");

  private final Writer out;

  Html(Writer out) {
    this.out = out;
  }

  /** Writes an element. Attributes come as a name, then its value. */
  void element(String tag, Runnable content, String... attributes) {
    empty(tag, attributes);
    content.run();
    trusted("</" + tag + ">" + (INLINE.contains(tag) ? "" : "\n"));
  }

  /** Writes an element that holds a text. */
  void text(String tag, String text, String... attributes) {
    element(tag, () -> escape(text), attributes);
  }

  /** Writes an element that holds a text, with a class for its tone. */
  void text(String tag, Text text) {
    text(tag, text.text(), "class", tone(text));
  }

  /** Writes an element that has no end tag. An attribute whose value is empty is left out. */
  void empty(String tag, String... attributes) {
    trusted("<" + tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        trusted(" " + attributes[i] + "=\"");
        escape(attributes[i + 1]);
        trusted("\"");
      }
    }
    trusted(">");
  }

  /** Writes markup that is Lockstep's own. */
  void trusted(String markup) {
    try {
      out.write(markup);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes content that is folded away under a summary. */
  void fold(String summary, Runnable content) {
    details(summary, false, content);
  }

  /** Writes content that the reader can fold away under a summary. */
  void details(String summary, boolean open, Runnable content) {
    empty("details", "open", open ? "open" : "");
    text("summary", summary);
    content.run();
    trusted("</details>\n");
  }

  /** Writes a list, unless it is empty. */
  void list(List<Text> items) {
    if (!items.isEmpty()) {
      element("ul", () -> items.forEach(item -> text("li", item)));
    }
  }

  /** Writes a sentence in small print. */
  void note(String note) {
    text("p", Names.plain(note), "class", "note");
  }

  static String tone(Text text) {
    return text.tone() == Tone.PLAIN ? "" : text.tone().name().toLowerCase(Locale.ROOT);
  }

  private void escape(String text) {
    trusted(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
  }
}
