package dev.lockstep.bridge.internal.build;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** All that a build printed. */
record BuildLog(Path file) {
  private static final int MOST_LINES = 25;
  private static final int TAIL_BYTES = 1000;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[A-Za-z]");

  /** The first line of a fault in a source file, from javac, Maven, Kotlin or sbt. */
  private static final Pattern COMPILER =
      Pattern.compile(
          "\\.\\w+:\\d+: error\\b|^\\[ERROR] .*\\.\\w+: ?[\\[(]\\d+|^e: |^\\[error] .*\\.\\w+:\\d+");

  /** The first line of any other fault, from Maven or Gradle. */
  private static final Pattern TOOL =
      Pattern.compile("^\\[(ERROR|FATAL)] \\S|^\\* What went wrong");

  /** Where the advice begins that Maven and Gradle give after every fault. */
  private static final Pattern ADVICE =
      Pattern.compile("^\\* Try:|To see the full stack trace|^\\[ERROR] -> \\[Help");

  String lastLine() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - TAIL_BYTES));
      return afterFirstLine(in.readAllBytes()).reduce("", (earlier, later) -> later).strip();
    }
  }

  /** Returns the compiler's own lines, or else the tool's, or else the last ones. */
  String faults(Tree tree) throws IOException {
    // The copy will be gone, so the user gets paths that start in the checkout.
    List<String> lines =
        afterFirstLine(Files.readAllBytes(file))
            .map(line -> line.replace(tree.root() + File.separator, ""))
            .toList();
    List<String> faults = compilerLines(lines);
    if (faults.isEmpty()) {
      faults =
          lines.stream()
              .dropWhile(TOOL.asPredicate().negate())
              .takeWhile(ADVICE.asPredicate().negate())
              .toList();
    }
    if (faults.isEmpty()) {
      faults = lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size());
    }
    return faults.isEmpty()
        ? "  (no output)"
        : faults.stream().limit(MOST_LINES).map(line -> "  " + line).collect(joining("\n"));
  }

  private static List<String> compilerLines(List<String> lines) {
    Set<String> seen = new HashSet<>();
    List<String> faults = new ArrayList<>();
    boolean inFault = false;
    for (String line : lines) {
      if (COMPILER.matcher(line).find()) {
        // Maven and Gradle print each fault twice.
        inFault = seen.add(line.strip());
      } else {
        // javac quotes the source line, which need not be indented, and then marks the place.
        boolean quoted = !faults.isEmpty() && faults.get(faults.size() - 1).contains(": error");
        inFault &= Character.isWhitespace(line.charAt(0)) || quoted;
      }
      if (inFault) {
        faults.add(line);
      }
    }
    return faults;
  }

  private static Stream<String> afterFirstLine(byte[] bytes) {
    return COLOUR
        .matcher(new String(bytes, Charset.defaultCharset()))
        .replaceAll("")
        .lines()
        .filter(line -> !line.isBlank())
        .skip(1);
  }
}
