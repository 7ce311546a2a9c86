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
import java.util.Optional;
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
    if (!write(report, outputs)) {
      return ExitStatus.INCOMPLETE;
    }
    ExitStatus.Ending ending = ExitStatus.of(report, options.strict());
    reason(ending, report).ifPresent(terminal::notice);
    return ending.code;
  }

  /** Returns why the command ends so, where the report does not say it. */
  private static Optional<String> reason(ExitStatus.Ending ending, Report report) {
    return switch (ending) {
      case SCORES_MISSING ->
          Optional.of(
              Gate.in(report.analysis()).get(0).flag()
                  + " could not judge a benchmark that has no usable score. Measure it again, or take it out of the files.");
      case NOTHING_JUDGED -> Optional.of(GateGaps.whyNothingWasJudged(report));
      case UNDECIDED ->
          GateLines.undecided(report)
              .map(
                  count ->
                      "--strict was given, and "
                          + count
                          + ". The report says why, under \"Gate\".");
      case UNFINISHED ->
          report.complete() || report.checkpoint() == null || !report.notReached().isEmpty()
              ? Optional.empty()
              : Optional.of(
                  "The run is incomplete. The same command with --resume goes on from here.");
      case GATE_FAILED, CLEAN -> Optional.empty();
    };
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
