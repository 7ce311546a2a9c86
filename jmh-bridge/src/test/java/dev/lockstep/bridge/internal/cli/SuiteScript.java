package dev.lockstep.bridge.internal.cli;

import dev.lockstep.agent.Annotations;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Catalogue;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.Iteration;
import dev.lockstep.bridge.internal.round.Member;
import dev.lockstep.bridge.internal.round.Readings;
import dev.lockstep.bridge.internal.round.Rig;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import dev.lockstep.bridge.internal.schedule.SavedRun;
import dev.lockstep.reporters.ReportJson;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.format.OwnFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;

/** A large suite on forks that only count, with a clock that moves only when they run. */
final class SuiteScript implements Rig {
  /** Stands for the end of a process that is killed: nothing after it runs. */
  @SuppressWarnings("serial")
  static final class Killed extends RuntimeException {}

  final ByteArrayOutputStream notices = new ByteArrayOutputStream();
  final List<RunProgress> progress = new ArrayList<>();

  /** The forks that {@code new}, or the function {@code b}, has started, by benchmark. */
  final Map<String, Integer> launches = new HashMap<>();

  /** Runs before each of those, and is given how many there were. */
  IntConsumer beforeLaunch = count -> {};

  String flags = "";
  Settings settings = OtherSettings.DEFAULTS;
  AnalysisOptions analysis = AnalysisOptions.DEFAULTS.withFailOnSlower(0.05);
  List<Path> classPath = List.of();

  /** With more than one, forks warm up on several threads. The clock still adds their times. */
  int cpus = 1;

  private final int count;
  private final Map<Integer, Double> ratios;
  private final @Nullable Path folder;
  private final AtomicLong clock = new AtomicLong();
  private int launched;
  private volatile int sideBySide = 1;

  /**
   * Takes the number of classes, and for some of them how many times as slow the second function
   * is.
   */
  SuiteScript(int count, Map<Integer, Double> ratios, @Nullable Path folder) {
    this.count = count;
    this.ratios = ratios;
    this.folder = folder;
  }

  SuiteScript within(Duration time) {
    settings = OtherSettings.with(settings, copy -> copy.totalBudget = time);
    return this;
  }

  SuiteScript screening() {
    settings = OtherSettings.with(settings, copy -> copy.screen = true);
    return this;
  }

  SuiteScript resuming() {
    settings = OtherSettings.resuming(settings);
    return this;
  }

  Report compare() throws CommandLineOptionException {
    return measure(List.of("old", "new"), List.of("m"));
  }

  Report compare(List<String> sides) throws CommandLineOptionException {
    return measure(sides, List.of("m"));
  }

  Report run() throws CommandLineOptionException {
    analysis = analysis.withFailOnSlower(null);
    return measure(List.of(""), List.of("a", "b"));
  }

  private Report measure(List<String> sideNames, List<String> methods)
      throws CommandLineOptionException {
    List<Annotations> benchmarks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (String method : methods) {
        Annotations annotations = new Annotations("p.C" + i + "." + method, "avgt");
        annotations.jvmArgs = List.of();
        benchmarks.add(annotations);
      }
    }
    List<Side> sides =
        sideNames.stream()
            .map(name -> new Side(name, new ClassPath(classPath, true), null, List.of()))
            .toList();
    Options jmh = new CommandLineOptions(flags.isEmpty() ? new String[0] : flags.split(" "));
    Plan plan =
        Planner.plan(
            new Request(sides, jmh, settings, analysis),
            sides.stream()
                .map(side -> new Catalogue(side, "1.37", benchmarks, List.of(), Set.of()))
                .toList());
    PrintStream stream = new PrintStream(notices, true, StandardCharsets.UTF_8);
    Outputs outputs =
        new Outputs(
            jmh,
            Outputs.Console.NONE,
            Style.PLAIN,
            folder,
            new Terminal(stream, stream, false, false, false));
    Report report =
        new Session(plan, outputs)
            .measure(
                this,
                state -> {
                  if (count < 100) {
                    progress.add(state);
                  }
                },
                0,
                0);
    if (folder != null) {
      try {
        ReportJson.write(report, new OwnFiles(folder).claim("report.json"));
        new SavedRun(folder, notice -> {}).removeRounds();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return report;
  }

  String said() {
    return notices.toString(StandardCharsets.UTF_8);
  }

  @Override
  public synchronized Fork launch(Member member, long layoutSeed) {
    clock.addAndGet(200_000_000);
    if (member.fork().isBaseline()) {
      return new Steady(member, 0.3);
    }
    double nanos = 100 * (1 + 0.005 * new Random(layoutSeed).nextGaussian());
    if (Set.of("new", "b").contains(member.name())) {
      beforeLaunch.accept(launched++);
      String benchmark = member.fork().benchmark();
      launches.merge(benchmark, 1, Integer::sum);
      nanos *=
          ratios.getOrDefault(
              Integer.valueOf(benchmark.substring(3, benchmark.lastIndexOf('.'))), 1.0);
    }
    return new Steady(member, nanos);
  }

  @Override
  public boolean pin(List<Fork> forks, Integer cpu) {
    return true;
  }

  @Override
  public void unpin(List<Fork> forks) {}

  @Override
  public void swapping(List<Fork> forks, List<Integer> among, Runnable work) {
    sideBySide = Math.max(1, forks.size());
    work.run();
    sideBySide = 1;
  }

  @Override
  public int cpus() {
    return cpus;
  }

  @Override
  public long availableBytes() {
    return 1L << 34;
  }

  @Override
  public long nanoTime() {
    return clock.get();
  }

  private final class Steady implements Fork {
    private final Member member;
    private final double nanosPerOp;
    private int warmups;
    private int trials;
    private long lengthened;

    Steady(Member member, double nanosPerOp) {
      this.member = member;
      this.nanosPerOp = nanosPerOp;
      warmups = member.warmup().mostIterations();
      trials = member.turns().most();
    }

    @Override
    public Jvm awaitStart() {
      return new Jvm("java", List.of(), "17", "VM", "17", "1.37");
    }

    @Override
    public Next next() {
      return warmups > 0 ? Next.WARMUP : trials > 0 ? Next.MEASUREMENT : Next.END;
    }

    @Override
    public Iteration turn(Cue cue, long nextNanos) {
      long nanos =
          warmups > 0
              ? member.warmup().timeNanos()
              : lengthened > 0 ? lengthened : member.turns().timeNanos();
      if (warmups > 0) {
        warmups = cue == Cue.GO ? warmups - 1 : 0;
      } else {
        trials--;
      }
      trials = cue == Cue.HURRY ? Math.min(1, trials) : trials;
      lengthened = nextNanos > 0 ? nextNanos : lengthened;
      clock.addAndGet(nanos / sideBySide);
      return new Iteration(
          nanosPerOp,
          Math.round((double) nanos / nanosPerOp),
          nanos,
          false,
          new Iteration.Activity(0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    }

    @Override
    public void release() {}

    @Override
    public Readings awaitEnd() {
      return Readings.NONE;
    }

    @Override
    public long residentBytes() {
      return 1;
    }

    @Override
    public void kill() {}
  }
}
