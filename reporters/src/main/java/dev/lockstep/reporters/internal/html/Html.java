package dev.lockstep.reporters.internal.html;

import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Text;
import dev.lockstep.reporters.internal.text.Tone;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes HTML and escapes every text and attribute value. Tags are the caller's constants. */
final class Html {
  /** Writes what is inside an element. */
  interface Content {
    void write() throws IOException;
  }

  private static final Set<String> INLINE = Set.of("td", "th", "a");

  private final Writer out;

  Html(Writer out) {
    this.out = out;
  }

  /** Writes an element. Attributes come as a name, then its value. */
  void element(String tag, Content content, String... attributes) throws IOException {
    empty(tag, attributes);
    content.write();
    out.write("</" + tag + ">" + (INLINE.contains(tag) ? "" : "\n"));
  }

  /** Writes an element that holds a text. */
  void text(String tag, String text, String... attributes) throws IOException {
    element(tag, () -> escape(text), attributes);
  }

  /** Writes an element that holds a text, with a class for its tone. */
  void text(String tag, Text text) throws IOException {
    text(tag, text.text(), "class", tone(text));
  }

  /** Writes an element that has no end tag. An attribute whose value is empty is left out. */
  void empty(String tag, String... attributes) throws IOException {
    out.write("<" + tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.write(" " + attributes[i] + "=\"");
        escape(attributes[i + 1]);
        out.write('"');
      }
    }
    out.write('>');
  }

  /** Writes markup that is Lockstep's own. */
  void trusted(String markup) throws IOException {
    out.write(markup);
  }

  /** Writes content that is folded away under a summary, unless it is open. */
  void details(String summary, boolean open, Content content) throws IOException {
    element(
        "details",
        () -> {
          text("summary", summary);
          content.write();
        },
        "open",
        open ? "open" : "");
  }

  /** Writes a list, unless it is empty. */
  void list(List<Text> items) throws IOException {
    if (!items.isEmpty()) {
      element(
          "ul",
          () -> {
            for (Text item : items) {
              text("li", item);
            }
          });
    }
  }

  /** Writes sentences in small print. */
  void notes(List<String> notes) throws IOException {
    for (String note : notes) {
      text("p", Names.plain(note), "class", "note");
    }
  }

  static String tone(Text text) {
    return text.tone() == Tone.PLAIN ? "" : text.tone().name().toLowerCase(Locale.ROOT);
  }

  private void escape(String text) throws IOException {
    out.write(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
  }
}
