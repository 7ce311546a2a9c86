package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Profiling;
import dev.lockstep.bridge.internal.run.Session;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.options.Options;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What the commands that plan a run share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Measuring implements Callable<Integer> {
  @ParentCommand Cli cli;
  @CommandLine.Spec CommandLine.Model.CommandSpec command;
  @Mixin ScheduleOptions schedule;
  @Mixin ReportOptions reporting;
  @Mixin ExplainOptions explaining;

  @Option(
      names = {"-l", "-lp"},
      description = "As in JMH. List the suites, and measure nothing.")
  boolean list;

  Request request(List<Side> sides, List<String> patterns) {
    Options jmh = reporting.withUnit(schedule.over(JmhFlags.parse(command, patterns)));
    return new Request(
        sides, jmh, schedule.settings(), reporting.analysis(AnalysisOptions.DEFAULTS));
  }

  int measure(Request request) {
    if (list) {
      return PlanListing.print(Session.plan(request), cli.terminal);
    }
    Outputs outputs = reporting.outputs(request.jmh(), cli.terminal);
    request.sides().forEach(side -> side.classPath().entries().forEach(outputs::protect));
    boolean silent = Outputs.defaultConsole(request.jmh()) == Outputs.Console.NONE;
    Report report;
    boolean outOfTime;
    try (ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
      Profiling profiling =
          explaining.profiling(
              outputs,
              text -> {
                if (!silent) {
                  display.close();
                  cli.terminal.notice(text);
                }
              });
      report =
          Session.run(
              request, outputs, cli.cancellation, silent ? progress -> {} : display, profiling);
      TotalBudget total = request.settings().totalBudget();
      outOfTime = total != null && total.measuringNanos(System.nanoTime(), profiling.share()) == 0;
    }
    // A total budget that was too short still lists what it did not reach.
    if (!report.complete() && report.suites().isEmpty() && !outOfTime) {
      cli.terminal.notice("Stopped before a round had finished, so there is nothing to report.");
      return ExitStatus.INCOMPLETE;
    }
    return new Conclusion(reporting, cli.terminal).of(report, outputs);
  }
}
