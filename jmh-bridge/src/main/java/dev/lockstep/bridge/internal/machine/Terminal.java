package dev.lockstep.bridge.internal.machine;

import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.reporters.Style;
import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Standard output and standard error, and what they can show.
 *
 * @param colour whether {@code out} takes colours
 * @param unicode whether both take characters outside ASCII
 * @param redraws whether a line on {@code err} can be drawn over
 */
public record Terminal(
    PrintStream out, PrintStream err, boolean colour, boolean unicode, boolean redraws) {

  public static Terminal system() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    String encoding =
        System.getProperty(
            "stdout.encoding",
            System.getProperty("sun.stdout.encoding", Charset.defaultCharset().name()));
    // The old Windows console prints escape codes. Those that do not set one of these.
    boolean ansi =
        File.separatorChar == '/'
            || System.getenv("WT_SESSION") != null
            || System.getenv("TERM") != null;
    boolean colour =
        capable
            && ansi
            && isTerminal(1)
            && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
    return new Terminal(
        System.out,
        System.err,
        colour,
        encoding.replace("-", "").equalsIgnoreCase("utf8"),
        capable && isTerminal(2));
  }

  public Style style() {
    return Style.PLAIN.withColour(colour).withUnicode(unicode);
  }

  /** Tells the user something on standard error. The text may quote a file, so it is made plain. */
  public void notice(String text) {
    ("lockstep: " + Secrets.in(text)).lines().map(Names::plain).forEach(err::println);
  }

  /** Draws a line over the last one, cut to the terminal's width. An empty one clears it. */
  public void redraw(String line) {
    int width = columns() - 1;
    String fitting = Names.shorten(Names.plain(Secrets.in(line)), width);
    err.print(
        "\r"
            + fitting
            + " ".repeat(Math.max(0, width - fitting.length()))
            + (line.isEmpty() ? "\r" : ""));
    err.flush();
  }

  /**
   * Returns whether a file could not take the output. A pipe's reader, such as head, is free to
   * leave.
   */
  public boolean hasLostOutput() {
    return out.checkError() && device(1).filter(name -> name.startsWith("/")).isPresent();
  }

  /** Returns the columns that a line can have which is drawn over. */
  public int columns() {
    return Width.COLUMNS;
  }

  /** Java cannot ask a terminal for its width, so {@code stty} does, once. */
  private static final class Width {
    private static final int USUAL = 80;
    static final int COLUMNS = ask();

    private static int ask() {
      String size = "";
      try {
        Process stty =
            new ProcessBuilder("stty", "size")
                .redirectInput(new File("/dev/tty"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        size =
            new String(stty.getInputStream().readAllBytes(), StandardCharsets.US_ASCII)
                .strip()
                .replaceFirst(".* ", "");
      } catch (IOException ignored) {
        // There is no terminal, or it is not of this kind.
      }
      return Stream.of(size, System.getenv("COLUMNS"))
          .filter(text -> text != null && text.matches("[1-9]\\d{1,3}"))
          .map(Integer::valueOf)
          .findFirst()
          .orElse(USUAL);
    }
  }

  /**
   * Java only tells whether input and output are both terminals. Linux tells it for each stream.
   */
  private static boolean isTerminal(int descriptor) {
    return device(descriptor)
        .map(name -> name.startsWith("/dev/pts/") || name.startsWith("/dev/tty"))
        .orElseGet(Terminal::hasConsole);
  }

  private static Optional<String> device(int descriptor) {
    try {
      return Optional.of(Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString());
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      // JDK 22 to 24 have a console even when there is no terminal.
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
