package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.internal.text.Numbers;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Repository;
import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.machine.Limits;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.trace.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bisect",
    description = "Find the commit that made a benchmark slower.",
    footer = {"", "Example:", "  lockstep bisect v1.4 main Prices.round"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BisectCommand extends Measuring {
  /** The options of a run that mean nothing in a search. */
  private static final Set<String> FOREIGN =
      Set.of("--screen", "--total-budget", "--resume", "--across", "--shard", "--reference", "-lp");

  @Parameters(index = "0", paramLabel = "GOOD", description = "A commit that is fast.")
  private String goodRef;

  @Parameters(index = "1", paramLabel = "BAD", description = "A later commit that is slower.")
  private String badRef;

  @Parameters(
      index = "2",
      paramLabel = "REGEX",
      description = "The benchmark. Of several, the one that slowed most is followed.")
  private String pattern;

  @Option(names = "--new-benchmarks", negatable = true, description = BaseOptions.NEW_BENCHMARKS)
  private @Nullable Boolean newBenchmarks;

  private final List<String> steps = new ArrayList<>();
  private Repository repository;
  private SideBuilder builder;

  @Override
  boolean uses(OptionSpec option) {
    return !FOREIGN.contains(option.longestName());
  }

  @Override
  public Integer call() throws BuildFailure {
    refuseForeignOptions();
    repository = Repository.around(BuildOptions.real(Path.of("")));
    String bad = repository.resolve(badRef);
    List<String> path = repository.path(repository.resolve(goodRef), bad);
    builder = new SideBuilder(this, List.of(pattern), newBenchmarks, false);
    // The lock and the folder are held throughout, so that no step can fail for want of them.
    try (SideBuilder closing = builder;
        JmhLock lock = JmhLock.acquire();
        Outputs outputs =
            reporting.outputs(request(List.of(), List.of(pattern)).jmh(), cli.terminal)) {
      chooseBenchmarks(bad);
      outputs.check(Session.files(List.of(Suite.OLD, Suite.NEW)));
      Request ends = between(path.get(0), bad);
      ends.notes().forEach(warning -> cli.terminal.notice(warning.message()));
      tell("Checking that BAD is slower than GOOD");
      Report report = runSilently(ends);
      Optional<Slowdown> whole =
          report.suites().stream()
              .flatMap(suite -> Slowdown.of(suite).stream())
              .filter(Slowdown::shown)
              .max(Comparator.comparingDouble(Slowdown::ratio));
      if (whole.isEmpty()) {
        print(Finding.notSlower(report.suites()));
        return Outcome.NOT_JUDGED;
      }
      return confirm(path, search(path, whole.get()), whole.get(), outputs);
    }
  }

  private Search.Range search(List<String> path, Slowdown whole) {
    tell(
        "BAD is slower than GOOD: the time of %s changes by %s. Searching %s."
            .formatted(
                whole.suite().name(), whole.change(), Numbers.count(path.size() - 1L, "commit")));
    steps.add(describe(path.get(path.size() - 1)) + ": BAD, " + whole.change() + " against GOOD");
    return Search.narrow(
        path.size() - 1,
        whole.ratio(),
        new Search.Probe() {
          @Override
          public OptionalDouble ratio(int index, double divide, int stepsLeft) {
            tell(Numbers.count(stepsLeft, "step") + " left: " + describe(path.get(index)));
            Optional<Slowdown> found = step(path.get(0), path.get(index), whole.suite(), divide);
            String result =
                found
                    .map(
                        one ->
                            (one.ratio() > divide ? "slow, " : "fast, ")
                                + one.change()
                                + " against GOOD")
                    .orElse("skipped");
            tell("  " + result);
            steps.add(describe(path.get(index)) + ": " + result);
            return found.stream().mapToDouble(Slowdown::ratio).findFirst();
          }

          @Override
          public boolean alike(int earlier, int later) {
            return leavesAlone(path.get(earlier), path.get(later), whole.suite());
          }
        });
  }

  private int confirm(List<String> path, Search.Range range, Slowdown whole, Outputs outputs)
      throws BuildFailure {
    List<String> suspects = path.subList(range.before() + 1, range.after() + 1);
    // GOOD may lie on a merged branch, and then is no first parent.
    String before = repository.parent(suspects.get(0)).orElse(path.get(range.before()));
    tell("Testing the suspect against the commit before it, on fresh rounds");
    settings.traced = false;
    Report report =
        run(
            only(whole.suite(), between(before, path.get(range.after()))),
            outputs,
            explaining.explainer(outputs, cli.terminal::notice));
    Report.Origin origin = report.origin();
    Report searched =
        Report.of(
            report.complete(),
            report.environment(),
            report.analysis(),
            new Report.Origin(
                origin.sides(), origin.revisions(), origin.shards(), origin.checkpoint(), steps),
            report.unmeasured(),
            report.warnings(),
            report.suites());
    int status =
        new Conclusion(reporting, cli).of(Analysis.analyse(searched, report.analysis()), outputs);
    Suite suite = report.suites().get(0);
    Optional<Slowdown> part = Slowdown.of(suite).filter(Slowdown::shown);
    cli.terminal.out().println();
    print(
        part.map(shown -> Finding.of(whole, shown, suspects, repository::subject))
            .orElseGet(() -> List.of(Finding.unconfirmed(suite))));
    return part.isPresent() ? status : Outcome.NOT_JUDGED;
  }

  private boolean leavesAlone(String earlier, String later, Suite followed) {
    try {
      Survey survey =
          Session.preview(only(followed, between(earlier, later)), cli.cancellation, progress -> {})
              .survey();
      boolean alike =
          survey.findings().values().stream()
              .allMatch(one -> one.traced().reach() == Traced.Reach.UNAFFECTED);
      if (alike) {
        steps.add(
            "%s to %s: unaffected, so not timed"
                .formatted(Repository.abbreviate(earlier), Repository.abbreviate(later)));
        tell(steps.get(steps.size() - 1));
      }
      return alike;
    } catch (BuildFailure | InputException saidWhenItIsTimed) {
      return false;
    }
  }

  /** A gate at the dividing ratio ends the rounds as soon as the commit lies on one side of it. */
  private Optional<Slowdown> step(String good, String commit, Suite followed, double divide) {
    String reason;
    try {
      Request one = only(followed, between(good, commit));
      settings.traced = true;
      Suite suite =
          runSilently(
                  new Request(
                      one.sides(),
                      one.jmh(),
                      settings,
                      one.analysis().withFailOnSlower(divide - 1)))
              .suites()
              .get(0);
      Optional<Slowdown> found = Slowdown.of(suite);
      if (found.isPresent()) {
        return found;
      }
      reason = Slowdown.whyNone(suite);
    } catch (BuildFailure | InputException e) {
      reason = String.valueOf(e.getMessage());
    }
    if (Limits.in(reason).isPresent()) {
      throw new InputException(reason);
    }
    cli.terminal.notice("Skipping " + Repository.abbreviate(commit) + ". " + reason);
    return Optional.empty();
  }

  /**
   * They come from BAD. With {@code --new-benchmarks} they come from the working tree if BAD lacks
   * them.
   */
  private void chooseBenchmarks(String bad) throws BuildFailure {
    boolean moved = Boolean.TRUE.equals(newBenchmarks);
    try {
      Product product = builder.lead(side("BAD", bad));
      if (moved) {
        Request all = request(List.of(Side.only(product.classPath("BAD"))), List.of(pattern));
        Plan unused =
            Session.plan(new Request(all.sides(), all.jmh(), settings, AnalysisOptions.DEFAULTS));
      }
    } catch (BuildFailure.NoModule | InputException lacking) {
      if (!moved) {
        throw lacking;
      }
      tell("BAD has no such benchmark, so it is taken from the working tree");
      builder.lead(SideChoice.of("the benchmarks", ".", null, List.of()).at("."));
    }
  }

  private Request between(String older, String newer) throws BuildFailure {
    return builder.request(List.of(side(Suite.OLD, older), side(Suite.NEW, newer)));
  }

  private SideChoice side(String name, String commit) {
    return SideChoice.of(name, ".", null, List.of())
        .at(new Revision(commit, "", false, repository.subject(commit)), false);
  }

  /** Narrows a request to one suite of an earlier comparison. */
  private Request only(Suite suite, Request all) {
    Options one =
        request(all.sides(), List.of("^" + Pattern.quote(suite.identity().benchmark()) + "$"))
            .jmh();
    ChainedOptionsBuilder jmh =
        new OptionsBuilder().parent(one).mode(Mode.deepValueOf(suite.mode().label()));
    // A value whose secret is masked stays as the command or the annotation gives it.
    suite
        .identity()
        .params()
        .forEach(
            (name, value) -> {
              if (!value.contains(Secrets.MASK)) {
                jmh.param(name, value);
              }
            });
    return new Request(all.sides(), jmh.build(), settings, all.analysis(), all.notes());
  }

  private Report run(Request request, Outputs outputs, Explainer explainer) {
    // Each step draws orders and layouts of its own.
    settings.begin(System.nanoTime());
    try (ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
      Report report = Session.run(request, outputs, cli.cancellation, display, explainer);
      cli.cancellation.check();
      return report;
    }
  }

  private Report runSilently(Request request) {
    return run(request, Outputs.nowhere(cli.terminal), Explainer.NONE);
  }

  private void refuseForeignOptions() {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (!uses(option)) {
        throw new InputException(
            option.longestName()
                + " cannot apply to 'bisect', which follows one benchmark. Leave it out; --budget bounds each step.");
      }
    }
    if (request(List.of(), List.of()).jmh().getForkCount().orElse(2) < 2) {
      throw new InputException(
          "One round cannot show which of two commits is slower. Give --rounds 5 or more, or leave the rounds to Lockstep.");
    }
    building.requireUse(SideChoice.only("."));
  }

  private String describe(String commit) {
    return Repository.abbreviate(commit) + " " + repository.subject(commit);
  }

  private void tell(String line) {
    cli.terminal.err().println(Names.plain(line));
  }

  private void print(List<String> lines) {
    lines.stream().map(Names::plain).forEach(cli.terminal.out()::println);
  }
}
