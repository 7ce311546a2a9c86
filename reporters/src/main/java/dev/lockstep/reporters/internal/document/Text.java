package dev.lockstep.reporters.internal.document;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/**
 * A sentence or a table's cell.
 *
 * @param text one line, freed of control characters but not escaped
 * @param tone what it means for the reader
 */
public record Text(String text, Tone tone) {
  /** An empty cell. */
  public static final Text EMPTY = of("");

  /** Removes control characters. */
  public Text {
    text = Names.plain(text);
  }

  /** Returns a text without a tone. */
  public static Text of(String text) {
    return new Text(text, Tone.PLAIN);
  }

  /** Joins the parts that are not empty with spaces. */
  public static String words(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(" "));
  }
}
