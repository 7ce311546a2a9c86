package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.GateGaps;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Terminal;
import java.io.IOException;

/** The exit codes. */
final class ExitStatus {
  static final int DONE = 0;
  static final int REGRESSION = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}

  /** Writes a report everywhere and returns the exit code that it calls for. */
  static int publish(Report report, Outputs outputs, Terminal terminal) {
    try {
      outputs.write(report);
    } catch (IOException e) {
      terminal.notice(
          "Not every report could be written. Free some space or choose another --out.\n"
              + e.getMessage());
      return INCOMPLETE;
    }
    outputs
        .folder()
        .ifPresent(
            folder ->
                terminal.err().println("Reports and charts: " + folder.resolve("report.html")));
    return of(report, terminal);
  }

  private static int of(Report report, Terminal terminal) {
    if (!report.complete() || report.hasFailures()) {
      return INCOMPLETE;
    }
    if (GateGaps.lacksScores(report)) {
      terminal.notice(
          "--fail-on-slower could not judge a benchmark that has no usable score. Measure it again, or take it out of the files.");
      return INCOMPLETE;
    }
    if (report.summary().regressions() > 0) {
      return REGRESSION;
    }
    if (GateGaps.judgedNothing(report)) {
      terminal.notice(
          "--fail-on-slower was given, but nothing can be gated: that takes two functions with at least two forks each. Measure with more forks, or give 'lockstep compare' the two jars.");
      return BAD_INPUT;
    }
    return DONE;
  }
}
