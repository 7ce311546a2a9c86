package dev.lockstep.reporters;

import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Times the analysis and all reports of one suite of 20 functions. The arguments are a folder and
 * the number of trials. Run it in a fresh JVM, as a user does.
 */
public final class ReportTiming {
  private static final int FUNCTIONS = 20;
  private static final int ROUNDS = 20;

  private ReportTiming() {}

  public static void main(String[] args) throws IOException {
    int trials = Integer.parseInt(args[1]);
    SampleSuite suite = SampleReports.suite("com.acme.Large").rounds(ROUNDS, trials / ROUNDS);
    for (int i = 0; i < FUNCTIONS; i++) {
      suite.function("function" + i, 100 * Math.pow(1.1, i));
    }
    long start = System.nanoTime();
    Report report = SampleReports.run(suite);
    long analysed = System.nanoTime();
    Reporters.simple(Writer.nullWriter(), Style.PLAIN).write(report);
    Reporters.advanced(Writer.nullWriter(), Style.PLAIN).write(report);
    Reporters.folder(Path.of(args[0]), Style.PLAIN, System.err::println).write(report);
    long end = System.nanoTime();
    System.out.printf(
        Locale.ROOT,
        "%d functions, %d trials: %.1f s (making and analysing the data %.1f s, reports %.1f s)%n",
        FUNCTIONS,
        report.suites().get(0).trials().size(),
        (end - start) / 1e9,
        (analysed - start) / 1e9,
        (end - analysed) / 1e9);
  }
}
