package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The lines of a file without colour codes and progress bars.
 *
 * @param terminated whether the last line has its line break
 */
record Lines(String file, List<String> all, boolean terminated) {
  private static final int MAX_CHARS = 100 << 20;
  private static final int MAX_LINES = 2_000_000;

  /** Some log viewers spell the escape character out, and some drop it. */
  private static final Pattern TERMINAL_CODE =
      Pattern.compile("(?:\\e|\u241b|\\^\\[)\\[[0-9;?]*+[A-Za-z]|\\e\\(B|\\[0?m$");

  private static final Pattern GRADLE_PROGRESS =
      Pattern.compile(
          "[<\\[][=#.-]{13,15}[>\\]]  \\d+% [A-Z]+ \\[[\\dhms ]+\\](?:> (?:IDLE|:[\\w:-]*jmh))*+");

  private static final Pattern ODD_SPACE = Pattern.compile("[\u00a0\u2007\u2009\u202f]");
  private static final Pattern INVISIBLE = Pattern.compile("[\ufeff\u200b\\x1a]");

  /** Reads all lines, which may end in LF, CRLF or CR. */
  static Lines of(Source source) throws IOException {
    // Nothing is kept before the file is known to be within the limit.
    boolean fits;
    try (Reader reader = source.open()) {
      fits = reader.skip(MAX_CHARS + 1L) <= MAX_CHARS;
    }
    String text = fits ? source.head(MAX_CHARS) : "";
    if (!fits || text.lines().count() > MAX_LINES) {
      throw new InputException(
          source.name()
              + " is no JSON, and passes the limit of 100 MB and 2 million lines for a log, a table or CSV. Remove what is not JMH's, or use the file that -rf json writes.");
    }
    boolean terminated = text.isEmpty() || text.endsWith("\n") || text.endsWith("\r");
    return new Lines(source.name(), text.lines().map(Lines::clean).toList(), terminated);
  }

  private static String clean(CharSequence line) {
    String text = TERMINAL_CODE.matcher(line).replaceAll("");
    text = GRADLE_PROGRESS.matcher(text).replaceAll("");
    return INVISIBLE.matcher(ODD_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
  }

  /** Returns the place of the line with this index. */
  Place place(int index) {
    return new Place(file, index + 1);
  }

  /** Returns whether the file ends within the line with this index. */
  boolean endsWithin(int index) {
    return !terminated && index == all.size() - 1;
  }
}
