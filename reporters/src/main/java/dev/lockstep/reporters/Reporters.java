package dev.lockstep.reporters;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.format.ConsoleReport;
import dev.lockstep.reporters.internal.format.Folder;
import dev.lockstep.reporters.internal.format.HtmlReport;
import dev.lockstep.reporters.internal.format.MarkdownReport;
import dev.lockstep.reporters.internal.format.XunitReport;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Lockstep's reporters.
 *
 * <pre>{@code
 * Reporters.simple(System.out, Style.PLAIN).write(report);
 * Reporters.folder(Path.of("lockstep-report"), Style.PLAIN, System.err::println).write(report);
 * }</pre>
 *
 * <p>Files are the same in every locale, and each is replaced in one step. Missing folders are
 * created. A reporter that draws charts sets {@code java.awt.headless} to true, unless it is set.
 */
public final class Reporters {
  private Reporters() {}

  /** Returns a reporter that appends the short text report: the ranking and the verdicts. */
  public static Reporter simple(Appendable out, Style style) {
    return ConsoleReport.simple(out, style);
  }

  /** Returns a reporter that appends the text report with every figure. */
  public static Reporter advanced(Appendable out, Style style) {
    return ConsoleReport.advanced(out, style);
  }

  /**
   * Returns a reporter that writes every file into a folder: {@code report.json}, {@code
   * junit.xml}, {@code report.md}, {@code jmh-result.json}, for a comparison {@code
   * jmh-result-old.json}, the charts as PNG files, and {@code report.html}.
   *
   * <p>It removes what an earlier report left and this one does not have, and nothing else. If a
   * file cannot be written, the others still are, and then an {@link IOException} names it.
   *
   * @param notices gets a line for each reason why charts were left out, such as missing fonts
   */
  public static Reporter folder(Path folder, Style style, Consumer<String> notices) {
    return report -> Folder.write(report, style, folder, notices, () -> false);
  }

  /**
   * Returns a reporter that writes one HTML page with the charts embedded. Without fonts the page
   * has no charts, and says what to install.
   */
  public static Reporter html(Path file, Style style) {
    return file(file, style, HtmlReport::write);
  }

  /** Returns a reporter that writes Markdown that fits into a comment on a pull request. */
  public static Reporter markdown(Path file, Style style) {
    return file(file, style, MarkdownReport::write);
  }

  /** Returns a reporter that writes JUnit XML, with a test case for each function of each suite. */
  public static Reporter xunit(Path file, Style style) {
    return file(file, style, XunitReport::write);
  }

  private interface Format {
    void write(Report report, Style style, OutputStream out) throws IOException;
  }

  private static Reporter file(Path file, Style style, Format format) {
    return report -> {
      Path folder = file.getParent();
      if (folder != null) {
        Folder.create(folder);
      }
      AtomicFile.write(file, out -> format.write(report, style, out));
    };
  }
}
