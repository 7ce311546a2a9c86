package dev.lockstep.yardstick;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.yardstick.workloads.Allocation;
import dev.lockstep.yardstick.workloads.Arithmetic;
import dev.lockstep.yardstick.workloads.Branches;
import dev.lockstep.yardstick.workloads.Lookups;
import dev.lockstep.yardstick.workloads.Memory;
import dev.lockstep.yardstick.workloads.Mixed;
import dev.lockstep.yardstick.workloads.TwoThreads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures Lockstep against plain JMH. It is no test: run it with nothing else on the machine. */
@Command(name = "scripts/yardstick", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Yardstick implements Callable<Integer> {
  enum Experiment {
    ERROR,
    ALARMS,
    POWER,
    CLEAR,
    GATE,
    AGREEMENT,
    COLLECTORS,
    SAMPLES
  }

  @Parameters(description = "Any of: ${COMPLETION-CANDIDATES}.")
  private List<Experiment> experiments = new ArrayList<>(List.of(Experiment.ERROR));

  @Option(names = "--runs", description = "Repetitions. Each experiment has its own default.")
  private Integer runs;

  @Option(names = "--budget", description = "Lockstep's seconds in ERROR, ALARMS and AGREEMENT.")
  private int budget = 15;

  @Option(names = "--workloads", split = ",")
  private List<String> workloads =
      List.of("Arithmetic", "Branches", "Lookups", "Allocation", "Memory", "TwoThreads");

  @Option(names = "--sample-flags", description = "What both tools get in SAMPLES.")
  private String sampleFlags = "-f 1 -wi 6 -w 50ms -i 4 -r 50ms -to 2s";

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(
        new CommandLine(new Yardstick()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Build build =
        Build.of(
            Arithmetic.class,
            Branches.class,
            Lookups.class,
            Allocation.class,
            Memory.class,
            TwoThreads.class,
            Mixed.class);
    VerdictExperiments verdicts = new VerdictExperiments(build);
    for (Experiment experiment : experiments) {
      switch (experiment) {
        case ERROR ->
            ErrorChart.write(
                new ErrorExperiment(build, budget, runs(4)).run(workloads),
                Tools.FOLDER.resolve("error.png"));
        case ALARMS -> verdicts.alarms(workloads, budget, runs(100));
        case POWER -> verdicts.power(runs(10));
        case CLEAR -> verdicts.clear(runs(3));
        case GATE -> verdicts.gate(runs(20));
        case AGREEMENT -> new AgreementExperiment(build, budget, runs(1)).run(workloads);
        case COLLECTORS -> new AgreementExperiment(build, budget, runs(10)).collectors();
        case SAMPLES -> SamplesExperiment.run(build, sampleFlags);
      }
    }
    return 0;
  }

  private int runs(int fallback) {
    return Objects.requireNonNullElse(runs, fallback);
  }
}
