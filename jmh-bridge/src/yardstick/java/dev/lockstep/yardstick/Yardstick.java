package dev.lockstep.yardstick;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.yardstick.traps.AsyncIo;
import dev.lockstep.yardstick.traps.Cache;
import dev.lockstep.yardstick.traps.Cpus;
import dev.lockstep.yardstick.traps.Handoff;
import dev.lockstep.yardstick.traps.Late;
import dev.lockstep.yardstick.traps.RareFlush;
import dev.lockstep.yardstick.traps.Store;
import dev.lockstep.yardstick.traps.Trail;
import dev.lockstep.yardstick.traps.Ttl;
import dev.lockstep.yardstick.workloads.Allocation;
import dev.lockstep.yardstick.workloads.Arithmetic;
import dev.lockstep.yardstick.workloads.Branches;
import dev.lockstep.yardstick.workloads.Checksum;
import dev.lockstep.yardstick.workloads.Dates;
import dev.lockstep.yardstick.workloads.Lookups;
import dev.lockstep.yardstick.workloads.Memory;
import dev.lockstep.yardstick.workloads.Mixed;
import dev.lockstep.yardstick.workloads.Queues;
import dev.lockstep.yardstick.workloads.Splitting;
import dev.lockstep.yardstick.workloads.TwoThreads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures Lockstep against plain JMH. It is no test: run it with nothing else on the machine. */
@Command(name = "scripts/yardstick", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Yardstick implements Callable<Integer> {
  enum Experiment {
    EXAMPLE,
    EDIT,

    LIBRARIES,
    ERROR,
    TIMELINE,
    HEAP,
    TRUTH,
    CONTROL,
    LAYOUT,
    ALARMS,
    BISECT,
    BASE,
    POWER,
    CLEAR,
    GATE,
    AGREEMENT,
    EXPLAIN,
    COLLECTORS,
    SCREEN,
    SAMPLES
  }

  @Parameters(description = "Any of: ${COMPLETION-CANDIDATES}.")
  private List<Experiment> experiments = new ArrayList<>(List.of(Experiment.ERROR));

  @Option(names = "--runs", description = "Repetitions. Each experiment has its own default.")
  private Integer runs;

  @Option(
      names = "--budget",
      description = "Lockstep's seconds in ERROR, TIMELINE, ALARMS and AGREEMENT.")
  private int budget = 30;

  @Option(
      names = "--release",
      description =
          "Another lockstep.jar, which EXAMPLE, EDIT, LIBRARIES, ERROR, POWER and SCREEN run too.")
  private Path release;

  @Option(names = "--forks", description = "The most pairs of plain JMH's forks in LIBRARIES.")
  private int forks = 40;

  @Option(names = "--libraries", description = "A pattern for the benchmarks of LIBRARIES.")
  private String libraries = ".*";

  @Option(names = "--benchmarks", description = "How many SCREEN compares, in steps of 20.")
  private int benchmarks = 20;

  @Option(
      names = "--all-changed",
      description = "In SCREEN, every benchmark loads a changed class.")
  private boolean allChanged;

  @Option(names = "--busy", description = "So many processes copy memory in bursts meanwhile.")
  private int busy;

  @Option(
      names = "--workloads",
      split = ",",
      description = "There are also Allocation, Memory, TwoThreads and Checksum.")
  private List<String> workloads =
      List.of("Arithmetic", "Branches", "Lookups", "Splitting", "Dates", "Queues");

  @Option(names = "--planted", description = "A pattern for the benchmarks of EXPLAIN.")
  private String planted = "Shop";

  @Option(names = "--traps", split = ",", description = "The benchmarks of TRUTH.")
  private List<String> traps =
      List.of("RareFlush", "Late", "AsyncIo", "Ttl", "Cpus", "Store", "Trail", "Cache", "Handoff");

  @Option(names = "--layouts", split = ",", description = "A flag for each run of LAYOUT.")
  private List<String> layouts =
      List.of("--no-random-layout", "-XX:+UseG1GC", "-XX:+UseParallelGC", "-XX:+UseSerialGC");

  @Option(names = "--sample-flags", description = "What both tools get in SAMPLES.")
  private String sampleFlags = "-f 1 -wi 6 -w 50ms -i 4 -r 50ms -to 2s";

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(
        new CommandLine(new Yardstick()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Neighbour> neighbours = new ArrayList<>();
    try {
      while (neighbours.size() < busy) {
        neighbours.add(new Neighbour());
      }
      run();
    } finally {
      neighbours.forEach(Neighbour::close);
    }
    return 0;
  }

  private void run() throws IOException, InterruptedException {
    Build build =
        Build.of(
            Arithmetic.class,
            Branches.class,
            Lookups.class,
            Splitting.class,
            Dates.class,
            Queues.class,
            Allocation.class,
            Memory.class,
            TwoThreads.class,
            Checksum.class,
            Mixed.class);
    VerdictExperiments verdicts = new VerdictExperiments(build);
    for (Experiment experiment : experiments) {
      switch (experiment) {
        case EXAMPLE -> verdicts.example(release, runs(3));
        case EDIT -> new EditExperiment(release).run(runs(3));

        case LIBRARIES -> new LibrariesExperiment(release, forks, libraries).run(runs(1));
        case ERROR ->
            ErrorChart.write(
                new ErrorExperiment(build, budget, release).run(workloads, runs(4)),
                Tools.FOLDER.resolve("error.png"));
        case TIMELINE -> new TimelineExperiment(build, budget).run(workloads);
        case HEAP -> new AgreementExperiment(build, budget, runs(5)).heap();
        case TRUTH ->
            new TruthExperiment(
                    Build.of(
                        RareFlush.class,
                        Late.class,
                        AsyncIo.class,
                        Ttl.class,
                        Cpus.class,
                        Store.class,
                        Trail.class,
                        Cache.class,
                        Handoff.class),
                    runs(5))
                .run(traps);
        case CONTROL -> verdicts.control(workloads, runs(5));
        case LAYOUT -> new LayoutExperiment(runs(80), layouts).run();
        case ALARMS ->
            verdicts.alarms(
                Stream.concat(Stream.of("Checksum"), workloads.stream()).toList(),
                budget,
                runs(100));
        case BISECT -> new HistoryExperiments(build).bisect(runs(10));
        case BASE -> new HistoryExperiments(build).overhead(runs(5));
        case POWER -> verdicts.power(release, runs(10));
        case CLEAR -> verdicts.clear(runs(3));
        case GATE -> verdicts.gate(runs(20));
        case EXPLAIN -> ExplainExperiment.run(runs(3), planted);
        case AGREEMENT -> new AgreementExperiment(build, budget, runs(1)).run(workloads);
        case COLLECTORS -> new AgreementExperiment(build, budget, runs(10)).collectors();
        case SCREEN -> new ScreenExperiment(benchmarks, allChanged, release).run(runs(10));
        case SAMPLES -> SamplesExperiment.run(build, sampleFlags);
      }
    }
  }

  private int runs(int fallback) {
    return Objects.requireNonNullElse(runs, fallback);
  }
}
