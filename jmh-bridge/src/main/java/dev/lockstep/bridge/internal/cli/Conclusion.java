package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.door.Analyser;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.Objection;
import dev.lockstep.reporters.internal.text.Objections;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** How every command that makes a report ends. */
record Conclusion(ReportOptions options, Terminal terminal, Cancellation cancellation) {
  Conclusion(ReportOptions options, Cli cli) {
    this(options, cli.terminal, cli.cancellation);
  }

  /**
   * Ends a command whose report was read from files.
   *
   * @param inputs the files that must not be overwritten
   */
  int ofRead(MeasuredRun read, List<Path> inputs, ChainedOptionsBuilder jmh) {
    Report report = Analyser.analyse(read, options.analysis(read.analysis()));
    try (Outputs outputs = options.outputs(options.withUnit(jmh), terminal)) {
      inputs.forEach(outputs::protect);
      outputs.check();
      return of(report, outputs);
    }
  }

  /** Ends a command whose report is analysed. */
  int of(Report report, Outputs outputs) {
    try {
      outputs.write(report, cancellation);
    } catch (IOException e) {
      terminal.notice(
          "Not every report could be written. Free some space or choose another --out.\n"
              + e.getMessage());
      return ExitStatus.INCOMPLETE;
    }
    // Where both streams are read together, keep or discard is still the last line.
    outputs
        .folder()
        .filter(any -> report.analysis().failUnlessFaster() == null)
        .ifPresent(
            folder ->
                terminal.err().println("Reports and charts: " + folder.resolve("report.html")));
    return status(report);
  }

  /**
   * Returns the exit status that the weightiest objection gives, and says why where the report does
   * not.
   */
  private int status(Report report) {
    Objection first = Objections.of(report).stream().findFirst().orElse(null);
    int status =
        switch (first == null ? Objection.Weight.NOTED : first.weight()) {
          case INCOMPLETE -> ExitStatus.INCOMPLETE;
          case FAILED -> ExitStatus.REGRESSION;
          case NOTHING_JUDGED -> ExitStatus.BAD_INPUT;
          case UNDECIDED -> options.strict() ? ExitStatus.INCOMPLETE : ExitStatus.DONE;
          case NOTED -> ExitStatus.DONE;
        };
    if (first != null && status != ExitStatus.DONE && !first.advice().isEmpty()) {
      terminal.notice(first.advice());
    }
    return status;
  }
}
