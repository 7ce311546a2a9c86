package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Selection;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;

/** What the commands that plan a run, and can build a project for it, share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Measuring implements Callable<Integer> {
  static final String SOURCE =
      "A JMH jar, jars and folders joined as for java -cp, a .java file, or the folder of a Maven or Gradle project to build.";

  @ParentCommand Cli cli;
  @CommandLine.Spec CommandLine.Model.CommandSpec command;
  @Mixin Settings settings;
  @Mixin CountOptions counts;
  @Mixin ReportOptions reporting;
  @Mixin ExplainOptions explaining;

  @Option(
      names = {"-l", "-lp"},
      description = "As in JMH. List the suites, and measure nothing.")
  boolean list;

  @Mixin BuildOptions building;

  /** How the build would run the benchmarks, once it is built. */
  Map<String, List<String>> ofBuild = Map.of();

  /** Returns whether an option has any effect on this command. Help shows only those that have. */
  boolean uses(OptionSpec option) {
    return true;
  }

  /** Returns whether an option is declared in the field of this name. */
  boolean isIn(String mixin, OptionSpec option) {
    return Objects.requireNonNull(command.mixins().get(mixin)).options().contains(option);
  }

  Request request(List<Side> sides, List<String> patterns) {
    Map<String, List<String>> inherited = new HashMap<>(ofBuild);
    // A build's count of forks gives way to Lockstep's rounds, as that of @Fork does.
    if (!settings.asAnnotated) {
      inherited.remove("--rounds");
    }
    Options jmh = reporting.withUnit(counts.over(JmhFlags.parse(command, patterns, inherited)));
    return new Request(sides, jmh, settings, reporting.analysis(AnalysisOptions.DEFAULTS));
  }

  int measure(Request request) {
    if (list) {
      Session.Preview preview;
      try (ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
        preview =
            request.settings().affected
                ? Session.preview(request, cli.cancellation, display)
                : new Session.Preview(Session.plan(request), Survey.NONE);
      }
      return new PlanListing(preview.plan(), preview.survey(), cli.terminal)
          .print(reporting.wantsAll());
    }
    try (Outputs outputs = reporting.outputs(request.jmh(), cli.terminal)) {
      return measure(request, outputs);
    }
  }

  private int measure(Request request, Outputs outputs) {
    request.sides().forEach(side -> side.classPath().entries().forEach(outputs::protect));
    boolean silent = Outputs.defaultConsole(request.jmh()) == Outputs.Console.NONE;
    Report report;
    boolean outOfTime;
    try (ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
      Explainer explainer =
          explaining.explainer(
              outputs,
              text -> {
                if (!silent) {
                  display.close();
                  cli.terminal.notice(text);
                }
              });
      report =
          Session.run(
              request, outputs, cli.cancellation, silent ? progress -> {} : display, explainer);
      outOfTime = settings.nanosLeft(System.nanoTime(), explainer.share()) == 0;
    }
    // A total budget that was too short still lists what it did not reach.
    if (!report.complete() && report.suites().isEmpty() && !outOfTime) {
      cli.terminal.notice("Stopped before a round had finished, so there is nothing to report.");
      return Outcome.NOT_JUDGED;
    }
    return new Conclusion(reporting, cli).of(report, outputs);
  }

  /**
   * Refuses a bad flag or pattern, a bad place for the reports or a busy machine, before a build
   * takes minutes.
   *
   * @param project whether a project is built. If that fails or is killed, the last verdict must
   *     not pass for this one
   */
  void beforeBuilding(List<String> patterns, boolean project) {
    Options jmh = request(List.of(), patterns).jmh();
    Selection unused = new Selection(jmh);
    if (!list) {
      try (JmhLock free = JmhLock.acquire();
          Outputs outputs = reporting.outputs(jmh, cli.terminal)) {
        outputs.check(Session.files(List.of()));
        if (project && !settings.resume) {
          outputs.clearFinished();
        }
      }
    }
  }

  /**
   * Measures or lists the benchmarks of a class path, or of a project or a file once it is built.
   *
   * @param source any of them; with an option of a build it may be left out
   */
  int measureOneSide(@Nullable String source, List<String> patterns) throws BuildFailure {
    if (source == null && !building.given()) {
      throw new ParameterException(
          command.commandLine(),
          "Name the jar that holds the benchmarks, or the project's folder, as in: lockstep %s target/benchmarks.jar"
              .formatted(command.name()));
    }
    try (SideBuilder builder = new SideBuilder(this, patterns, null, false)) {
      return measure(builder.request(SideChoice.only(Objects.requireNonNullElse(source, "."))));
    }
  }

  /** Adds what the builds have to say to the report, or says it now if there will be none. */
  Request noted(Request request, List<String> notes, List<Warning> others) {
    List<Warning> warnings =
        Stream.concat(others.stream(), notes.stream().map(Warnings::buildNote)).toList();
    if (list) {
      warnings.forEach(warning -> cli.terminal.notice(warning.message()));
    }
    return request.withNotes(warnings);
  }
}
