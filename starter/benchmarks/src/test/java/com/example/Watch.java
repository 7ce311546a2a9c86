package com.example;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.Lockstep;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.Style;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Follows a run, cancels it, and reports in its own way. */
public class Watch {
  public static void main(String[] args) throws IOException {
    Options options = new OptionsBuilder().forks(100).verbosity(VerboseMode.SILENT).build();
    Lockstep lockstep =
        new Lockstep(options).analysis(AnalysisOptions.DEFAULTS.withReference("join"));
    lockstep.onProgress(
        progress -> {
          if (progress.rounds() >= 2) {
            lockstep.cancel();
          }
        });
    Report report = lockstep.run();

    Reporter ratios =
        finished -> {
          for (Suite suite : finished.suites()) {
            for (Comparison pair : suite.comparisons()) {
              System.out.printf("%s / %s = %.2f%n", pair.a(), pair.b(), pair.ratio());
            }
          }
        };
    ratios.write(report);
    Reporters.markdown(Path.of("target/report.md"), Style.PLAIN).write(report);
  }
}
