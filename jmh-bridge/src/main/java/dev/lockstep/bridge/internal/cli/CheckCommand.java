package dev.lockstep.bridge.internal.cli;

import dev.lockstep.agent.check.Workloads;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.classpath.BundledJars;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.Values;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "check",
    description = "Find out, in about a minute, how small a difference this machine resolves.",
    footer = {"", "Example:", "  lockstep check"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      converter = Values.Time.class,
      description = "Wall time for each of the two kinds of work. Default: 28s.")
  private Duration budget = Duration.ofSeconds(28);

  @Option(
      names = "--pin",
      negatable = true,
      description = "Pin the benchmark threads to one CPU. On by default.")
  private @Nullable Boolean pin;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Options jmh = new OptionsBuilder().build();
    Settings settings = new Settings();
    settings.budget = budget;
    settings.across = "variant";
    settings.control = false;
    settings.pin = !Boolean.FALSE.equals(pin);
    AnalysisOptions analysis =
        AnalysisOptions.DEFAULTS.withThreshold(0).withReference(Workloads.ORIGINAL);

    Report report;
    try (TempFolder folder = new TempFolder();
        ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
      report =
          Session.run(
              new Request(
                  List.of(Side.only(BundledJars.check(folder.path()))), jmh, settings, analysis),
              Outputs.nowhere(cli.terminal),
              cli.cancellation,
              display,
              Explainer.NONE);
    }
    if (!report.complete() || report.hasFailures()) {
      cli.terminal.notice("The check did not finish.");
      report
          .suites()
          .forEach(
              suite -> suite.failures().forEach(failure -> cli.terminal.notice(failure.message())));
      return Outcome.NOT_JUDGED;
    }
    CheckFindings.of(report, Machine.load(Duration.ofSeconds(1)), Machine.governor())
        .forEach(cli.terminal.out()::println);
    return Outcome.PASSED;
  }
}
