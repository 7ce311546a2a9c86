package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.secret.Secrets;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.ProjectBuilder;
import dev.lockstep.bridge.internal.build.Repository;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.machine.Limits;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.run.Outputs;
import dev.lockstep.bridge.internal.run.Profiling;
import dev.lockstep.bridge.internal.run.Session;
import dev.lockstep.bridge.internal.trace.Survey;
import dev.lockstep.reporters.internal.document.Names;
import dev.lockstep.reporters.internal.document.Numbers;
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
  /** The options of a run that mean nothing in a search, which are refused and left out of help. */
  static final Set<String> FOREIGN =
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

  @Override
  public Integer call() throws BuildFailure {
    refuseForeignOptions();
    building.requireUse(SideChoice.only("."));
    Path here = BuildOptions.real(Path.of(""));
    Repository repository = Repository.around(here);
    String bad = repository.resolve(badRef);
    List<String> path = repository.path(repository.resolve(goodRef), bad);
    checkBeforeBuilding(List.of(pattern));
    // Both are held throughout, so that no step can fail for want of them.
    try (JmhLock lock = JmhLock.acquire();
        Outputs outputs =
            reporting.outputs(request(List.of(), List.of(pattern)).jmh(), cli.terminal);
        ProjectBuilder builder = building.builder(here, building.cache(), cli)) {
      outputs.check(Session.files(List.of(Suite.OLD, Suite.NEW)));
      Commits commits = commits(builder, repository, bad);
      List<Side> ends = commits.sides(path.get(0), bad);
      commits.warnings().forEach(warning -> cli.terminal.notice(warning.message()));
      tell("Checking that BAD is slower than GOOD");
      Request first = request(ends, List.of(pattern));
      Report report = runSilently(first);
      Optional<Slowdown> whole =
          report.suites().stream()
              .flatMap(suite -> Slowdown.of(suite).stream())
              .filter(Slowdown::shown)
              .max(Comparator.comparingDouble(Slowdown::ratio));
      if (whole.isEmpty()) {
        print(Finding.notSlower(report.suites()));
        return Outcome.NOT_JUDGED;
      }
      return search(repository, path, commits, whole.get(), outputs);
    }
  }

  private int search(
      Repository repository, List<String> path, Commits commits, Slowdown whole, Outputs outputs)
      throws BuildFailure {
    tell(
        "BAD is slower than GOOD: the time of %s changes by %s. Searching %s."
            .formatted(
                whole.suite().name(), whole.change(), Numbers.count(path.size() - 1L, "commit")));
    steps.add(
        "%s %s: BAD, %s against GOOD"
            .formatted(
                Repository.abbreviate(path.get(path.size() - 1)),
                repository.subject(path.get(path.size() - 1)),
                whole.change()));
    Search.Range range =
        Search.narrow(
            path.size() - 1,
            whole.ratio(),
            new Search.Probe() {
              @Override
              public OptionalDouble ratio(int index, double divide, int stepsLeft) {
                String commit = path.get(index);
                tell(
                    "%s left: %s %s"
                        .formatted(
                            Numbers.count(stepsLeft, "step"),
                            Repository.abbreviate(commit),
                            repository.subject(commit)));
                OptionalDouble ratio = step(commits, path.get(0), commit, whole.suite(), divide);
                steps.add(
                    "%s %s: %s"
                        .formatted(
                            Repository.abbreviate(commit),
                            repository.subject(commit),
                            ratio.isEmpty()
                                ? "skipped"
                                : (ratio.getAsDouble() > divide ? "slow, " : "fast, ")
                                    + Numbers.signed(100 * (ratio.getAsDouble() - 1), 1)
                                    + "% against GOOD"));
                return ratio;
              }

              @Override
              public boolean alike(int earlier, int later) {
                return leavesAlone(commits, path.get(earlier), path.get(later), whole.suite());
              }
            });
    List<String> suspects = path.subList(range.before() + 1, range.after() + 1);
    // GOOD may lie on a merged branch, and then is no first parent.
    String before = repository.parent(suspects.get(0)).orElse(path.get(range.before()));
    tell("Testing the suspect against the commit before it, on fresh rounds");
    Request last =
        only(whole.suite(), commits.sides(before, path.get(range.after())))
            .withNotes(commits.warnings());

    Report report = run(last, outputs, explaining.profiling(outputs, cli.terminal::notice));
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
    if (part.isEmpty()) {
      print(List.of(Finding.unconfirmed(suite)));
      return Outcome.NOT_JUDGED;
    }
    print(Finding.of(whole, part.get(), suspects, repository::subject));
    return status;
  }

  private boolean leavesAlone(Commits commits, String earlier, String later, Suite followed) {
    try {
      Survey survey =
          Session.preview(
                  only(followed, commits.sides(earlier, later)), cli.cancellation, progress -> {})
              .survey();
      boolean alike =
          survey.findings().values().stream()
              .allMatch(one -> one.traced().reach() == Traced.Reach.UNAFFECTED);
      if (alike) {
        steps.add(
            "%s to %s: unaffected, so not timed"
                .formatted(Repository.abbreviate(earlier), Repository.abbreviate(later)));
        tell(
            "Not timed: the benchmark is unaffected from %s to %s"
                .formatted(Repository.abbreviate(earlier), Repository.abbreviate(later)));
      }
      return alike;
    } catch (BuildFailure | InputException saidWhenItIsTimed) {
      return false;
    }
  }

  /** A gate at the dividing ratio ends the rounds as soon as the commit lies on one side of it. */
  private OptionalDouble step(
      Commits commits, String good, String commit, Suite followed, double divide) {
    String reason;
    try {
      Request one = only(followed, commits.sides(good, commit));
      Request gated =
          new Request(
              one.sides(),
              one.jmh(),
              one.settings().with(Settings.Switch.UNTRACED, true),
              one.analysis().withFailOnSlower(divide - 1));
      Suite suite = runSilently(gated).suites().get(0);
      Optional<Slowdown> found = Slowdown.of(suite);
      if (found.isPresent()) {
        double ratio = found.get().ratio();
        tell("  " + found.get().change() + " against GOOD: " + (ratio > divide ? "slow" : "fast"));
        return OptionalDouble.of(ratio);
      }
      reason = Slowdown.whyNone(suite);
    } catch (BuildFailure | InputException e) {
      reason = String.valueOf(e.getMessage());
    }
    if (Limits.in(reason).isPresent()) {
      throw new InputException(reason);
    }
    cli.terminal.notice("Skipping " + Repository.abbreviate(commit) + ". " + reason);
    return OptionalDouble.empty();
  }

  /**
   * With {@code --new-benchmarks} they come from BAD, or from the working tree if it lacks them.
   */
  private Commits commits(ProjectBuilder builder, Repository repository, String bad)
      throws BuildFailure {
    boolean moved = Boolean.TRUE.equals(newBenchmarks);
    try {
      Product product = builder.commit(repository, bad, "BAD (" + Repository.abbreviate(bad) + ")");
      if (!moved || hasBenchmark(product)) {
        product.notes().forEach(cli.terminal::notice);
        ofBuild = product.options();
        return new Commits(builder, repository, product, bad, newBenchmarks);
      }
    } catch (BuildFailure.NoModule e) {
      if (!moved) {
        throw e;
      }
    }
    tell("BAD has no such benchmark, so it is taken from the working tree");
    Product product = builder.workingTree(repository, "the working tree");
    product.notes().forEach(cli.terminal::notice);
    ofBuild = product.options();
    return new Commits(builder, repository, product, null, true);
  }

  private boolean hasBenchmark(Product product) {
    try {
      Side side = Side.only(ClassPath.of(product.entries(), "BAD"));
      Request all = request(List.of(side), List.of(pattern));
      Request plain = new Request(all.sides(), all.jmh(), all.settings(), AnalysisOptions.DEFAULTS);
      return !Session.plan(plain).suites().isEmpty();
    } catch (InputException none) {
      return false;
    }
  }

  /** Returns the request for one suite of an earlier comparison. */
  private Request only(Suite suite, List<Side> sides) {
    Request all = request(sides, List.of("^" + Pattern.quote(suite.identity().benchmark()) + "$"));
    ChainedOptionsBuilder jmh =
        new OptionsBuilder().parent(all.jmh()).mode(Mode.deepValueOf(suite.mode().label()));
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
    return new Request(sides, jmh.build(), all.settings(), all.analysis());
  }

  private Report run(Request request, Outputs outputs, Profiling profiling) {
    try (ProgressDisplay display = new ProgressDisplay(cli.terminal)) {
      Report report = Session.run(request, outputs, cli.cancellation, display, profiling);
      cli.cancellation.check();
      return report;
    }
  }

  private Report runSilently(Request request) {
    Outputs none =
        new Outputs(request.jmh(), Outputs.Console.NONE, cli.terminal.style(), null, cli.terminal);
    return run(request, none, Profiling.NONE);
  }

  private void refuseForeignOptions() {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (FOREIGN.contains(option.longestName())) {
        throw new InputException(
            option.longestName()
                + " cannot apply to 'bisect', which follows one benchmark. Leave it out; --budget bounds each step.");
      }
    }
    if (request(List.of(), List.of()).jmh().getForkCount().orElse(2) < 2) {
      throw new InputException(
          "One round cannot show which of two commits is slower. Give --rounds 5 or more, or leave the rounds to Lockstep.");
    }
  }

  private void tell(String line) {
    cli.terminal.err().println(Names.plain(line));
  }

  private void print(List<String> lines) {
    lines.stream().map(Names::plain).forEach(cli.terminal.out()::println);
  }
}
