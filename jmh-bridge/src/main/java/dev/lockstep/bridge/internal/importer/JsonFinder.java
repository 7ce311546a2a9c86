package dev.lockstep.bridge.internal.importer;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the JSON in a file: at its start, or pasted among other text. */
final class JsonFinder {
  private static final Pattern START =
      Pattern.compile("\\s*+(?:\\{\\s*+(?:[\"}]|\\z)|\\[\\s*+(?:[\\[\\]{]|\\z))");
  private static final Pattern KEY =
      Pattern.compile("\"(?:benchmark|jmhVersion|formatVersion|primaryMetric)\"\\s*+:");
  private static final Pattern TEXT_START =
      Pattern.compile("(?:\\[\\s*+){0,2}+\\{\\s*+\"|\"\\w++\"\\s*+:");

  private JsonFinder() {}

  /** Returns whether the file starts as JSON does, which {@code [info]} does not. */
  static boolean startsWithJson(Source source) throws IOException {
    return START.matcher(source.head(4096)).lookingAt();
  }

  /** Returns pasted JSON without the lines' prefixes. Its lines keep their numbers. */
  static Optional<Source> pasted(Lines lines) {
    List<String> all = lines.all();
    for (int i = 0; i < all.size(); i++) {
      Matcher text = TEXT_START.matcher(all.get(i));
      if (KEY.matcher(all.get(i)).find() && text.find()) {
        String example = all.get(i).substring(0, text.start());
        return Optional.of(from(lines, i, Prefix.like(example)));
      }
    }
    return Optional.empty();
  }

  private static Source from(Lines lines, int keyLine, Prefix prefix) {
    List<String> all = lines.all();
    int start = keyLine;
    // A list's bracket may stand after a remark on its line, and then only that bracket is kept.
    String opening = "";
    for (int i = keyLine - 1; i >= 0 && opening.isEmpty(); i--) {
      String line = prefix.strip(all.get(i)).strip();
      if (line.matches("[\\[{\\s]+|\"\\w+\"\\s*:.*")) {
        start = i;
      } else if (line.endsWith("[")) {
        opening = "[";
      } else if (!line.isEmpty()) {
        break;
      }
    }
    StringBuilder json = new StringBuilder(opening).append("\n".repeat(start));
    all.subList(start, all.size()).forEach(line -> json.append(prefix.strip(line)).append('\n'));
    String text = json.toString();
    return new Source(lines.file(), () -> new StringReader(text));
  }
}
