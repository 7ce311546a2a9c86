package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.door.Analyser;
import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.GateLines;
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
    try {
      outputs.write(report);
    } catch (IOException e) {
      terminal.notice(
          "Not every report could be written. Free some space or choose another --out.\n"
              + e.getMessage());
      return ExitStatus.INCOMPLETE;
    }
    outputs
        .folder()
        .ifPresent(
            folder ->
                terminal.err().println("Reports and charts: " + folder.resolve("report.html")));
    return status(report);
  }

  /** Returns the exit status, and says why where the report does not. */
  private int status(Report report) {
    if (!report.complete() || report.hasFailures()) {
      if (!report.complete() && report.checkpoint() != null && report.notReached().isEmpty()) {
        terminal.notice("The run is incomplete. The same command with --resume goes on from here.");
      }
      return ExitStatus.INCOMPLETE;
    }
    if (GateGaps.lacksScores(report)) {
      terminal.notice(
          Gate.in(report.analysis()).get(0).flag()
              + " could not judge a benchmark that has no usable score. Measure it again, or take it out of the files.");
      return ExitStatus.INCOMPLETE;
    }
    if (report.summary().regressions() > 0 || !GateGaps.otherResults(report).isEmpty()) {
      return ExitStatus.REGRESSION;
    }
    if (GateGaps.judgedNothing(report)) {
      terminal.notice(GateGaps.whyNothingWasJudged(report));
      return ExitStatus.BAD_INPUT;
    }
    if (options.strict() && GateGaps.undecided(report) > 0) {
      GateLines.undecided(report)
          .map(
              count ->
                  "--strict was given, and " + count + ". The report says why, under \"Gate\".")
          .ifPresent(terminal::notice);
      return ExitStatus.INCOMPLETE;
    }
    if (options.strict() && GateGaps.reachesNothing(report) && !GateGaps.isPartial(report)) {
      terminal.notice("--strict was given, and the change reaches no benchmark.");
      return ExitStatus.INCOMPLETE;
    }
    return ExitStatus.DONE;
  }
}
