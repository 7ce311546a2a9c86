package dev.lockstep.bridge;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.build.BenchmarkChoice;
import dev.lockstep.bridge.internal.build.BenchmarkChoice.Built;
import dev.lockstep.bridge.internal.build.BuildCache;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.ProjectBuilder;
import dev.lockstep.bridge.internal.build.Recipe;
import dev.lockstep.bridge.internal.classpath.ApplicationClassPath;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.cli.Outputs;
import dev.lockstep.bridge.internal.cli.Session;
import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;

/**
 * Runs the benchmarks that JMH's options select in interleaved trials.
 *
 * <pre>{@code
 * Report report = new Lockstep(options).run();   // was: new Runner(options).run()
 * }</pre>
 *
 * <p>The options mean what the same flags mean on the command line: {@code forks} is the number of
 * rounds, and {@code measurementIterations} the trials in each. Only {@link #cancel} may be called
 * from another thread.
 */
public final class Lockstep {
  private final Options options;
  private final Cancellation cancellation = new Cancellation();
  private AnalysisOptions analysis = AnalysisOptions.DEFAULTS;
  private @Nullable String classPath;
  private @Nullable String oldClassPath;
  private @Nullable Boolean newBenchmarks;
  private final Settings settings = new Settings();
  private @Nullable Path out;
  private Consumer<Progress> listener = progress -> {};

  /** Prepares a run with the options that JMH's {@code Runner} would take. */
  public Lockstep(Options options) {
    this.options = Objects.requireNonNull(options, "options");
  }

  /** Sets alpha, the threshold, the reference and the gate. */
  public Lockstep analysis(AnalysisOptions analysis) {
    this.analysis = analysis;
    return this;
  }

  /**
   * Runs the benchmarks on this class path, written as for {@code java -cp}, and not on the
   * program's own.
   */
  public Lockstep classPath(String classPath) {
    this.classPath = classPath;
    oldClassPath = null;
    return this;
  }

  /**
   * Compares each benchmark in two builds, as {@code lockstep compare} does. Both class paths are
   * written as for {@code java -cp}.
   */
  public Lockstep compare(String oldClassPath, String newClassPath) {
    this.oldClassPath = Objects.requireNonNull(oldClassPath, "oldClassPath");
    classPath = Objects.requireNonNull(newClassPath, "newClassPath");
    return this;
  }

  /**
   * Sets whether the new build's benchmarks run on both sides of a comparison, as {@code
   * --new-benchmarks} does. By default they do where both a benchmark and other code differ.
   */
  public Lockstep newBenchmarks(boolean newBenchmarks) {
    this.newBenchmarks = newBenchmarks;
    return this;
  }

  /**
   * Gives every benchmark of a comparison a short round and tests only the suspects, as {@code
   * --screen} does.
   */
  public Lockstep screen() {
    settings.screen = true;
    return this;
  }

  /**
   * Times only the benchmarks of a comparison that the change reaches, as {@code --affected} does.
   */
  public Lockstep affected() {
    settings.affected = true;
    return this;
  }

  /**
   * Sets the wall time for all of {@link #run}, as {@code --total-budget} does. A comparison
   * screens first if its tests will not fit.
   */
  public Lockstep totalBudget(Duration totalBudget) {
    settings.totalBudget = positive(totalBudget);
    return this;
  }

  /** Goes on from the report in the folder of {@link #out}, as {@code --resume} does. */
  public Lockstep resume() {
    settings.resume = true;
    return this;
  }

  /** Sets whether forks get JVM flags that let them start and settle sooner. By default they do. */
  public Lockstep jvmTuning(boolean jvmTuning) {
    settings.jvmTuning = jvmTuning;
    return this;
  }

  /** Sets the wall time for each suite, as {@code --budget} does. */
  public Lockstep budget(Duration budget) {
    settings.budget = positive(budget);
    return this;
  }

  /** Takes all counts and times from the annotations, as {@code --as-annotated} does. */
  public Lockstep asAnnotated() {
    settings.asAnnotated = true;
    return this;
  }

  /** Goes on until every pair of functions has a verdict, as {@code --all-pairs} does. */
  public Lockstep allPairs() {
    settings.allPairs = true;
    return this;
  }

  /**
   * Chooses what takes turns, {@code ITERATIONS} or {@code FORKS}, as {@code --interleave} does.
   */
  public Lockstep interleave(Config.Interleave interleave) {
    if (interleave == Config.Interleave.NONE) {
      throw new IllegalArgumentException("a run interleaves ITERATIONS or FORKS");
    }
    settings.interleave = interleave;
    return this;
  }

  /**
   * Sets whether benchmark threads are pinned to one CPU where that is safe. By default they are.
   */
  public Lockstep pin(boolean pin) {
    settings.pin = pin;
    return this;
  }

  /** Sets whether the schedule is checked against an unbroken run. By default it is. */
  public Lockstep control(boolean control) {
    settings.control = control;
    return this;
  }

  /**
   * Sets whether the place of a benchmark's data in memory varies from fork to fork. By default it
   * does.
   */
  public Lockstep randomLayout(boolean randomLayout) {
    settings.randomLayout = randomLayout;
    return this;
  }

  /** Sets the seed from which every order is drawn. */
  public Lockstep seed(long seed) {
    settings.seed = seed;
    return this;
  }

  /** Makes the values of a parameter the functions, as {@code --across} does. */
  public Lockstep across(String parameter) {
    settings.across = parameter;
    return this;
  }

  /**
   * Saves the report as rounds finish, and writes all files and charts, as {@code --out} does. By
   * default no folder is written.
   */
  public Lockstep out(Path folder) {
    out = folder;
    return this;
  }

  /** Calls the listener between iterations, often, on the thread that runs. */
  public Lockstep onProgress(Consumer<Progress> listener) {
    this.listener = listener;
    return this;
  }

  /** Makes {@link #run} return soon with the finished rounds, as interrupting its thread does. */
  public void cancel() {
    cancellation.cancel();
  }

  /**
   * Measures, prints the simple report unless the options say {@code VerboseMode.SILENT}, and
   * returns the report. A benchmark that fails is listed in the report and throws nothing.
   *
   * @throws InputException before anything is measured, if the options or the class path cannot be
   *     used
   * @throws UncheckedIOException if a file cannot be written after measuring; the console has had
   *     the report by then
   */
  public Report run() {
    settings.begin(System.nanoTime());
    Terminal terminal = Terminal.system();
    Recipe none = new Recipe(null, false, List.of(), null, "");
    BuildCache cache =
        new BuildCache(BuildCache.usualFolder(), BuildCache.USUAL_MEGABYTES * 1_000_000L);
    try (ProjectBuilder builder =
            new ProjectBuilder(Path.of(""), none, cache, terminal, cancellation);
        Outputs outputs =
            new Outputs(
                options, Outputs.defaultConsole(options), terminal.style(), out, terminal)) {
      return run(request(builder), outputs);
    } catch (BuildFailure e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Report run(Request request, Outputs outputs) throws IOException {
    Report report =
        Session.run(
            request,
            outputs,
            cancellation,
            status ->
                listener.accept(
                    new Progress(
                        status.suite(),
                        status.suiteNumber(),
                        status.suiteCount(),
                        status.rounds(),
                        status.elapsed(),
                        status.left())),
            Explainer.NONE);

    if (report.complete() || !report.suites().isEmpty()) {
      outputs.write(report, cancellation);
    }
    return report;
  }

  private Request request(ProjectBuilder builder) throws BuildFailure {
    Jdk jdk = Jdk.of(options.getJvm().orElse(null));
    ClassPath entries =
        builder.withBaseline(
            classPath == null ? ApplicationClassPath.forForks() : ClassPath.parse(classPath), jdk);
    if (oldClassPath == null) {
      return new Request(List.of(Side.only(entries)), options, settings, analysis);
    }
    if (settings.across != null) {
      throw new InputException(
          "across(...) cannot apply to a comparison, whose functions are always old and new.");
    }
    Product older = Product.of(ClassPath.parse(oldClassPath).entries(), Map.of());
    Built newer = new Built(Product.of(entries.entries(), Map.of()), null);
    BenchmarkChoice choice =
        BenchmarkChoice.of(newBenchmarks, List.of(new Built(older, null)), newer, Set.of());
    List<Warning> notes = new ArrayList<>(choice.warnings());
    ClassPath before =
        builder.withBaseline(
            choice.classPath(older, oldClassPath, builder::place, notes::add), jdk);
    List<Side> sides =
        List.of(
            new Side(Suite.OLD, before, null, List.of()),
            new Side(Suite.NEW, entries, null, List.of()));
    return new Request(sides, options, settings, analysis, notes);
  }

  private static Duration positive(Duration budget) {
    if (budget.isNegative() || budget.isZero()) {
      throw new IllegalArgumentException("the budget must be more than zero, but is " + budget);
    }
    return budget;
  }
}
