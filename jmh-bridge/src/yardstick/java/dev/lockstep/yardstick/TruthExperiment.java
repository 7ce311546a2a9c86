package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Sets Lockstep's verdicts, with no flags, beside long plain JMH forks, on benchmarks that short,
 * pinned turns misread. JMH's forks run before every third of Lockstep's runs.
 */
record TruthExperiment(Build build, int runs) {
  private static final String SHORT = " -f 1 -wi 2 -w 1s -i 1 -r 4s";

  /** One long iteration, because JMH's mean of several would give a stall too much weight. */
  private static final String STALLS = " -f 1 -wi 1 -w 1s -i 1 -r 15s";

  private static final String WHOLE = " -f 1 -wi 1 -w 1s -i 1 -r 10s";
  private static final String LATE = " -f 1 -wi 14 -w 1s -i 1 -r 4s";

  /** One of the two things that are compared, with the class path and arguments that JMH gets. */
  private record Rival(String name, String classPath, String jmh) {}

  void run(List<String> traps) throws IOException, InterruptedException {
    Tools.print(
        "| Benchmark | JMH | JMH's pairs of forks | Lockstep | Right | Inconclusive | Wrong | Wall time | Change |%n|---|---|---|---|---|---|---|---|---|");
    String plain = build.classPath();
    for (String trap : traps) {
      switch (trap) {
        case "RareFlush" -> methods(trap, plain, "batched", STALLS, "steady");
        case "Late" -> methods(trap, Generated.withRules(build), "rules", LATE, "loop");
        case "AsyncIo" -> methods(trap, plain, "queued", SHORT, "direct");
        case "Ttl" -> methods(trap, plain, "cached", SHORT, "direct");
        case "Cpus" -> methods(trap, plain, "perCpu", SHORT, "fixed");
        case "Cache" -> methods(trap, plain, "table", SHORT, "scan");
        case "Handoff" -> methods(trap, plain, "handed", WHOLE, "direct");
        case "Trail" ->
            row(
                trap,
                new Rival(Suite.NEW, Generated.withResource(build, "scans.txt", ""), trap + WHOLE),
                new Rival(Suite.OLD, plain, trap + SHORT));
        case "Store" ->
            row(
                trap,
                new Rival(
                    Suite.NEW, Generated.withResource(build, "compacts.txt", ""), trap + STALLS),
                new Rival(Suite.OLD, plain, trap + SHORT));
        default -> throw new IllegalArgumentException("There is no trap called " + trap);
      }
    }
  }

  private void methods(String trap, String classPath, String first, String schedule, String second)
      throws IOException, InterruptedException {
    row(
        trap,
        new Rival(first, classPath, trap + "." + first + schedule),
        new Rival(second, classPath, trap + "." + second + SHORT));
  }

  private void row(String trap, Rival first, Rival second)
      throws IOException, InterruptedException {
    DescriptiveStatistics jmh = new DescriptiveStatistics();
    List<Tools.Run> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      if (i % 3 == 0) {
        jmh.addValue(plainTime(first) / plainTime(second));
      }
      all.add(
          first.name().equals(Suite.NEW)
              ? Tools.lockstep(
                  "compare", List.of(second.classPath(), first.classPath()), "traps." + trap)
              : Tools.lockstep("run", List.of(first.classPath()), "traps." + trap));
    }
    double truth = jmh.getGeometricMean();
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    all.forEach(run -> ratios.addValue(run.ratio(first.name(), second.name())));
    long right =
        all.stream()
            .filter(
                run -> run.differs() && (run.ratio(first.name(), second.name()) > 1) == (truth > 1))
            .count();
    long open = all.stream().filter(run -> run.verdict() == Verdict.INCONCLUSIVE).count();
    Tools.print(
        "| %s, %s / %s | %.2f | %.2f to %.2f | %.2f to %.2f | %d | %d | %d | %.0f s | %s |",
        trap,
        first.name(),
        second.name(),
        truth,
        jmh.getMin(),
        jmh.getMax(),
        ratios.getMin(),
        ratios.getMax(),
        right,
        open,
        runs - right - open,
        all.stream().mapToDouble(Tools.Run::seconds).average().orElseThrow(),
        all.stream()
            .collect(
                Collectors.groupingBy(
                    Tools.Run::scheduleChange, TreeMap::new, Collectors.counting())));
  }

  private static double plainTime(Rival rival) throws IOException, InterruptedException {
    return Tools.jmh(rival.classPath(), rival.jmh()).suite().functions().get(0).mean();
  }
}
