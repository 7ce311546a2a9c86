package dev.lockstep.yardstick;

import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Runs Lockstep and plain JMH alternately, for the same wall time, on pairs whose true ratio is
 * known.
 */
final class ErrorExperiment {
  private static final int FORKS = 5;
  private static final int ITERATIONS = 5;

  /** The errors of one workload under one condition, in percent. */
  record Cell(String workload, boolean busy, double lockstep, double jmh) {}

  private final Build build;
  private final int budget;
  private final int runs;
  private final List<Cell> cells = new ArrayList<>();
  private double lockstepSeconds;
  private double jmhSeconds;
  private int alarms;

  /** What a fork costs JMH beside its iterations. Each run corrects it for the next. */
  private double forkSeconds = 0.5;

  ErrorExperiment(Build build, int budget, int runs) {
    this.build = build;
    this.budget = budget;
    this.runs = runs;
  }

  List<Cell> run(List<String> workloads) throws IOException, InterruptedException {
    Tools.print(
        "| Workload | Machine | Error: Lockstep | Error: JMH | JMH / Lockstep | 5%% more work: Lockstep | 5%% more work: JMH |%n|---|---|---|---|---|---|---|");
    for (boolean busy : List.of(false, true)) {
      try (Neighbour neighbour = busy ? new Neighbour() : null) {
        for (String workload : workloads) {
          cells.add(cell(workload, busy));
        }
      }
    }
    for (boolean busy : List.of(false, true)) {
      Tools.print(
          "Geometric mean of JMH / Lockstep, %s: %.1f",
          busy ? "busy" : "quiet", gain(cells.stream().filter(cell -> cell.busy() == busy)));
    }
    Tools.print(
        "Over all: %.1f. Wall time: Lockstep %.0f s, JMH %.0f s. Identical code called faster or slower: %d of %d runs.",
        gain(cells.stream()), lockstepSeconds, jmhSeconds, alarms, runs * cells.size());
    return cells;
  }

  private Cell cell(String workload, boolean busy) throws IOException, InterruptedException {
    double lockstepSquares = 0;
    double jmhSquares = 0;
    for (int i = 0; i < runs; i++) {
      List<Tools.Run> both = both(workload, "identical");
      lockstepSquares += Math.pow(Math.log(both.get(0).ratio("identical", "original")), 2);
      jmhSquares += Math.pow(Math.log(both.get(1).ratio("identical", "original")), 2);
      alarms += both.get(0).differs() ? 1 : 0;
    }
    List<Tools.Run> slower = both(workload, "plusFive");
    Cell cell =
        new Cell(
            workload,
            busy,
            100 * Math.sqrt(lockstepSquares / runs),
            100 * Math.sqrt(jmhSquares / runs));
    Tools.print(
        "| %s | %s | %.2f%% | %.2f%% | %.1f | %+.1f%% | %+.1f%% |",
        workload,
        busy ? "busy" : "quiet",
        cell.lockstep(),
        cell.jmh(),
        cell.jmh() / cell.lockstep(),
        100 * (slower.get(0).ratio("plusFive", "original") - 1),
        100 * (slower.get(1).ratio("plusFive", "original") - 1));
    return cell;
  }

  /** Runs Lockstep, and then JMH for as long as that took, half of each fork's time as warm-up. */
  private List<Tools.Run> both(String workload, String other)
      throws IOException, InterruptedException {
    String pattern = "workloads\\." + workload + "\\.(original|" + other + ")";
    Tools.Run lockstep =
        Tools.lockstep(build, pattern + " --threshold 0% --budget " + budget + "s");
    long millis =
        Math.max(
            20,
            Math.round(1000 * (lockstep.seconds() / (2 * FORKS) - forkSeconds) / (2 * ITERATIONS)));
    Tools.Run jmh =
        Tools.jmh(
            build.classPath(),
            String.format(
                Locale.ROOT,
                "%s -f %d -wi %d -w %dms -i %d -r %dms",
                pattern,
                FORKS,
                ITERATIONS,
                millis,
                ITERATIONS,
                millis));
    forkSeconds = jmh.seconds() / (2 * FORKS) - 2.0 * ITERATIONS * (double) millis / 1000;
    lockstepSeconds += lockstep.seconds();
    jmhSeconds += jmh.seconds();
    return List.of(lockstep, jmh);
  }

  private static double gain(Stream<Cell> cells) {
    return Math.exp(
        cells.mapToDouble(cell -> Math.log(cell.jmh() / cell.lockstep())).average().orElseThrow());
  }
}
