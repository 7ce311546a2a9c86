package dev.lockstep.bridge.internal.read.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The lines of a file without colour codes and progress bars.
 *
 * @param terminated whether the last line has its line break
 */
public record Lines(String file, List<String> all, boolean terminated) {
  private static final int MAX_CHARS = 100 << 20;
  private static final int MAX_LINES = 2_000_000;
  private static final int MAX_LINE_CHARS = 16 << 20;

  /** Some log viewers spell the escape character out, and some drop it. */
  private static final Pattern TERMINAL_CODE =
      Pattern.compile("(?:\\e|\u241b|\\^\\[)\\[[0-9;?]*+[A-Za-z]|\\e\\(B|\\[0?m$");

  private static final Pattern GRADLE_PROGRESS =
      Pattern.compile(
          "[<\\[][=#.-]{13,15}[>\\]]  \\d+% [A-Z]+ \\[[\\dhms ]+\\](?:> (?:IDLE|:[\\w:-]*jmh))*+");

  private static final Pattern ODD_SPACE = Pattern.compile("[\u00a0\u2007\u2009\u202f]");
  private static final Pattern INVISIBLE = Pattern.compile("[\ufeff\u200b\\x1a]");

  /** Reads all lines, which may end in LF, CRLF or CR. */
  public static Lines of(Source source) throws IOException {
    // Nothing is kept before the file is known to be within the limits.
    boolean terminated = read(source, line -> {});
    List<String> all = new ArrayList<>();
    read(source, line -> all.add(clean(line)));
    return new Lines(source.name(), all, terminated);
  }

  /** Returns whether the last line has its line break. */
  private static boolean read(Source source, Consumer<CharSequence> each) throws IOException {
    int lines = 0;
    StringBuilder line = new StringBuilder();
    try (Reader reader = source.open()) {
      char[] buffer = new char[1 << 16];
      char previous = 0;
      long total = 0;
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        total += count;
        if (total > MAX_CHARS || lines > MAX_LINES || line.length() > MAX_LINE_CHARS) {
          throw new Place(source.name(), lines + 1)
              .refuse(
                  "a log, table or CSV file may have 100 MB and 2 million lines at most, and 16 MB in one line."
                      + " Remove what is not JMH's, or use the file that -rf json writes.");
        }
        for (int i = 0; i < count; i++) {
          char c = buffer[i];
          if (c == '\r' || (c == '\n' && previous != '\r')) {
            each.accept(line);
            lines++;
            line.setLength(0);
          } else if (c != '\n') {
            line.append(c);
          }
          previous = c;
        }
      }
    }
    if (!line.isEmpty()) {
      each.accept(line);
    }
    return line.isEmpty();
  }

  private static String clean(CharSequence line) {
    String text = TERMINAL_CODE.matcher(line).replaceAll("");
    text = GRADLE_PROGRESS.matcher(text).replaceAll("");
    return INVISIBLE.matcher(ODD_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
  }

  /** Returns the place of the line with this index. */
  public Place place(int index) {
    return new Place(file, index + 1);
  }

  /** Returns whether the file ends within the line with this index. */
  public boolean endsWithin(int index) {
    return !terminated && index == all.size() - 1;
  }
}
