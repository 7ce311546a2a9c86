package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.document.NextStep;
import dev.lockstep.reporters.internal.format.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** How every command that makes a report ends. */
record Conclusion(ReportOptions options, Cli cli) {

  /**
   * Ends a command whose report was read from files.
   *
   * @param inputs the files that must not be overwritten
   */
  int ofRead(Report read, List<Path> inputs, ChainedOptionsBuilder jmh) {
    return ofRead(read, jmh, outputs -> inputs.forEach(outputs::protect));
  }

  /**
   * The same for the report of a folder, which may be written there again, with all that it holds.
   */
  int ofStored(Report read, Path folder) {
    return ofRead(read, new OptionsBuilder(), outputs -> outputs.goesOnFrom(folder));
  }

  private int ofRead(Report read, ChainedOptionsBuilder jmh, Consumer<Outputs> prepare) {
    Report report = Analysis.analyse(read, options.analysis(read.analysis()));
    try (Outputs outputs = options.outputs(options.withUnit(jmh), cli.terminal)) {
      prepare.accept(outputs);
      outputs.check(Folder.names(report.sides()));
      return of(report, outputs);
    }
  }

  /** Ends a command whose report is analysed, and returns its exit status. */
  int of(Report report, Outputs outputs) {
    try {
      outputs.write(report, cli.cancellation);
    } catch (IOException e) {
      cli.terminal.notice(
          "Not every report could be written. Free some space or choose another --out.\n"
              + e.getMessage());
      return Outcome.NOT_JUDGED;
    }
    // Where both streams are read together, keep or discard is still the last line.
    outputs
        .folder()
        .filter(any -> report.analysis().failUnlessFaster() == null)
        .ifPresent(
            folder ->
                cli.terminal.err().println("Reports and charts: " + folder.resolve("report.html")));
    NextStep.of(report).ifPresent(cli.terminal::notice);
    return report.outcome().status();
  }
}
