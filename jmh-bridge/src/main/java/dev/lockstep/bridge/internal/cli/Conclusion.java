package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.door.Analyser;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** How every command that makes a report ends. */
record Conclusion(ReportOptions options, Terminal terminal) {

  /**
   * Ends a command whose report was read from files.
   *
   * @param inputs the files that must not be overwritten
   */
  int ofRead(MeasuredRun read, List<Path> inputs, ChainedOptionsBuilder jmh) {
    Report report = Analyser.analyse(read, options.analysis(read.analysis()));
    Outputs outputs = options.outputs(options.withUnit(jmh), terminal);
    inputs.forEach(outputs::protect);
    outputs.check();
    return of(report, outputs);
  }

  /** Ends a command whose report is analysed. */
  int of(Report report, Outputs outputs) {
    return write(report, outputs)
        ? ExitStatus.of(report, options.strict(), terminal)
        : ExitStatus.INCOMPLETE;
  }

  /** Writes the report everywhere, and returns whether that worked. */
  private boolean write(Report report, Outputs outputs) {
    try {
      outputs.write(report);
    } catch (IOException e) {
      terminal.notice(
          "Not every report could be written. Free some space or choose another --out.\n"
              + e.getMessage());
      return false;
    }
    outputs
        .folder()
        .ifPresent(
            folder ->
                terminal.err().println("Reports and charts: " + folder.resolve("report.html")));
    return true;
  }
}
