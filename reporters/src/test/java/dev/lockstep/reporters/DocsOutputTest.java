package dev.lockstep.reporters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.format.MarkdownReport;
import dev.lockstep.reporters.internal.format.XunitReport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the output that the manual shows against what {@code lockstep report} prints today.
 *
 * <p>The line {@code <!-- output: samples/run.json -->} marks the fenced block after it as whole
 * lines of the console report of that file, whose path is relative to the page. A line {@code ...}
 * stands for lines that are left out. After the path may come {@code advanced}, {@code report.md}
 * or {@code junit.xml}. {@code -Dgolden.update} replaces a stale block with the whole output.
 */
class DocsOutputTest {
  private static final Path PROJECT = Path.of("..");
  private static final Pattern MARK = Pattern.compile("<!--\\s*output\\b");
  private static final Pattern BLOCK =
      Pattern.compile(
          "^<!-- output: (?<file>\\S+)(?: (?<format>\\S+))? -->\n+```\\w*\n(?<shown>.*?)^```$",
          Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern OMISSION = Pattern.compile("^ *\\.\\.\\.\n", Pattern.MULTILINE);

  /** A mark that a page only speaks of stands in code, not at the start of a line. */
  private static long marks(String page) {
    return page.lines().filter(line -> MARK.matcher(line).lookingAt()).count();
  }

  static List<Path> markedPages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> top = Files.list(PROJECT);
        Stream<Path> docs = Files.walk(PROJECT.resolve("docs"))) {
      for (Path file : Stream.concat(top, docs).sorted().toList()) {
        if (file.toString().endsWith(".md") && marks(read(file)) > 0) {
          pages.add(file);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("markedPages")
  void aMarkedBlockIsOutputOfItsStoredReport(Path page) throws IOException {
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(page, refreshed(page));
    }
    String text = read(page);
    assertThat(BLOCK.matcher(text).results().count())
        .as("%s: a fenced block must follow each <!-- output: FILE [FORMAT] -->", page)
        .isEqualTo(marks(text));
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String output = output(page, block);
      assertThat(isExcerpt(block.group("shown"), output))
          .withFailMessage(
              "%s shows%n%n%s%nbut %s gives%n%n%s",
              page, block.group("shown"), block.group("file"), output)
          .isTrue();
    }
  }

  @Test
  void anExcerptHasWholeLinesInTheirOrderAndMarksWhatItLeavesOut() {
    String output = "a\nb 1\n\nc\nd\n";

    assertThat(List.of(output, "b 1\n\nc\n", "a\n...\nd\n", "...\nb 1\n  ...\n"))
        .allMatch(shown -> isExcerpt(shown, output));
    assertThat(List.of("", "...\n", "b\n", "1\n", "b 2\n", "a\nc\n", "d\n...\na\n"))
        .noneMatch(shown -> isExcerpt(shown, output));
  }

  private static boolean isExcerpt(String shown, String output) {
    List<String> parts = OMISSION.splitAsStream(shown).filter(part -> !part.isBlank()).toList();
    String lines = "\n" + output;
    int from = 0;
    for (String part : parts) {
      int found = lines.indexOf("\n" + part, from);
      if (found < 0) {
        return false;
      }
      from = found + part.length();
    }
    return !parts.isEmpty();
  }

  private static String refreshed(Path page) throws IOException {
    String text = read(page);
    StringBuilder fresh = new StringBuilder();
    int copied = 0;
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String output = output(page, block);
      if (!isExcerpt(block.group("shown"), output)) {
        fresh.append(text, copied, block.start("shown")).append(output);
        copied = block.end("shown");
      }
    }
    return fresh.append(text, copied, text.length()).toString();
  }

  private static String output(Path page, Matcher block) throws IOException {
    Report stored = ReportJson.read(page.resolveSibling(block.group("file")));
    Report report = Analysis.analyse(stored, stored.analysis());
    StringBuilder console = new StringBuilder();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    String format = block.group("format");
    switch (format == null ? "simple" : format) {
      case "simple" -> Reporters.simple(console, Style.PLAIN).write(report);
      case "advanced" -> Reporters.advanced(console, Style.PLAIN).write(report);
      case "report.md" -> MarkdownReport.write(report, Style.PLAIN, file);
      case "junit.xml" -> XunitReport.write(report, Style.PLAIN, file);
      default -> throw new AssertionError(page + " names an unknown format: " + format);
    }
    return withUnixLines(console + file.toString(UTF_8));
  }

  private static String read(Path page) throws IOException {
    return withUnixLines(Files.readString(page));
  }

  private static String withUnixLines(String text) {
    return text.lines().map(line -> line + "\n").collect(joining());
  }
}
