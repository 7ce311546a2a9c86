package dev.lockstep.bridge.internal.importer;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a build tool or a CI server puts before each line, such as {@code [info]} or a time stamp.
 * It is learnt from a line whose own text is known, so no list of tools is needed. Numbers and
 * spacing may differ from line to line.
 */
record Prefix(Pattern shape) {
  /** The prefix of lines that have none. */
  static final Prefix NONE = like("");

  private static final int MAX_LENGTH = 400;

  /** Returns the prefix of which this is an example. */
  static Prefix like(String example) {
    StringBuilder shape = new StringBuilder();
    if (example.length() <= MAX_LENGTH) {
      Matcher part = Pattern.compile("(\\d+)|\\S").matcher(example);
      while (part.find()) {
        shape.append("\\s*+").append(part.group(1) == null ? Pattern.quote(part.group()) : "\\d++");
      }
    }
    if (!shape.isEmpty() && example.endsWith(" ")) {
      shape.append("(?!\\S)");
    }
    return new Prefix(Pattern.compile(shape.toString()));
  }

  /** Returns the line without the prefix, or whole if it has none. */
  String strip(String line) {
    Matcher matcher = shape.matcher(line);
    return matcher.lookingAt() ? line.substring(matcher.end()) : line;
  }
}
