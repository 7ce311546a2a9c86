package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Sets Lockstep's raw scores, from short forks that take turns, beside those of long plain JMH
 * forks.
 */
record AgreementExperiment(Build build, int budget) {
  private static final String LONG = " -f 3 -wi 3 -w 1s -i 3 -r 1s";

  void run(List<String> workloads) throws IOException, InterruptedException {
    Tools.print(
        "| Benchmark | Lockstep, ns/op | JMH, ns/op | JMH's forks | Lockstep / JMH | Interleave |%n|---|---|---|---|---|---|");
    for (String workload : workloads) {
      String name = "workloads\\." + workload + "\\.";
      Tools.Run lockstep =
          Tools.lockstep(build, name + "(original|identical) --budget " + budget + "s");
      row(
          workload,
          lockstep,
          "original",
          Tools.jmh(build.classPath(), name + "original" + LONG).function("original"));
    }
  }

  /** A waiting fork's collector could work for free, which identical code cannot show. */
  void collectors() throws IOException, InterruptedException {
    Tools.Run mixed = Tools.lockstep(build, "Mixed");
    Tools.Run plain = Tools.jmh(build.classPath(), "Mixed" + LONG);
    row("Allocating, default heap", mixed, "allocating", plain.function("allocating"));
    row("Not allocating, beside it", mixed, "computing", plain.function("computing"));

    String benchmark = "workloads\\.Allocation\\.original";
    Tools.Run sides =
        Tools.lockstep(
            "compare",
            List.of(build.classPath(), build.classPath()),
            benchmark + " --old-jvm-args -XX:+UseG1GC --new-jvm-args -XX:+UseZGC");
    row(
        "Allocation, G1",
        sides,
        Suite.OLD,
        Tools.jmh(build.classPath(), benchmark + LONG + " -jvmArgs -XX:+UseG1GC")
            .function("original"));
    row(
        "Allocation, ZGC",
        sides,
        Suite.NEW,
        Tools.jmh(build.classPath(), benchmark + LONG + " -jvmArgs -XX:+UseZGC")
            .function("original"));
  }

  private static void row(String label, Tools.Run lockstep, String function, FunctionResult jmh) {
    double raw = lockstep.function(function).rawMean();
    double[] forks = Arrays.stream(jmh.roundMeans()).sorted().toArray();
    Tools.print(
        "| %s | %.0f | %.0f | %.0f to %.0f | %.3f | %s |",
        label,
        raw,
        jmh.mean(),
        forks[0],
        forks[forks.length - 1],
        raw / jmh.mean(),
        lockstep.suite().config().interleave().name().toLowerCase(Locale.ROOT));
  }
}
