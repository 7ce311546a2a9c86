package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts how often Lockstep reaches the right verdict, and how soon. */
record VerdictExperiments(Build build) {

  /** Two builds that differ in unused code, with the default threshold, the workloads in turn. */
  void alarms(List<String> workloads, int budget, int runs)
      throws IOException, InterruptedException {
    List<Tools.Run> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      all.add(
          Tools.lockstep(
              "compare",
              List.of(build.classPath(), Generated.withUnusedCode(build, i)),
              "workloads\\."
                  + workloads.get(i % workloads.size())
                  + "\\.original --budget "
                  + budget
                  + "s"));
    }
    Tools.print(
        "Builds that differ in unused code: faster or slower in %d of %d runs, equivalent in %d. The check acted or warned in %d. %s",
        all.stream().filter(Tools.Run::differs).count(),
        runs,
        all.stream().filter(run -> run.report().summary().equivalent() == 1).count(),
        all.stream().filter(run -> !run.scheduleChange().equals("none")).count(),
        seconds(all));
  }

  /** What the check adds to a run of one short round, and how often it changes the schedule. */
  void control(List<String> workloads, int runs) throws IOException, InterruptedException {
    Tools.print("| Workload | Seconds added | Change |%n|---|---|---|");
    for (String workload : workloads) {
      String arguments =
          "workloads\\." + workload + "\\.(original|identical) --rounds 1 --trials 2";
      List<String> added = new ArrayList<>();
      List<String> changes = new ArrayList<>();
      for (int i = 0; i < runs; i++) {
        Tools.Run with = Tools.lockstep(build, arguments);
        Tools.Run without = Tools.lockstep(build, arguments + " --no-control");
        added.add(String.format(Locale.ROOT, "%.1f", with.seconds() - without.seconds()));
        changes.add(with.scheduleChange());
      }
      Tools.print(
          "| %s | %s | %s |", workload, String.join(", ", added), String.join(", ", changes));
    }
  }

  void power(Path release, int runs) throws IOException, InterruptedException {
    String arguments = "workloads\\.Arithmetic\\.(original|plusOne) --budget 30s --threshold 0.2%";
    inTurn(release, runs, build.classPath(), arguments)
        .forEach(
            (tool, all) ->
                Tools.print(
                    "1%% more arithmetic with %s: found in %d of %d runs, read as %s. %s",
                    tool.getFileName(),
                    all.stream()
                        .filter(run -> run.differs() && run.ratio("plusOne", "original") > 1)
                        .count(),
                    runs,
                    changes(all, "plusOne", "original"),
                    seconds(all)));
  }

  void clear(int runs) throws IOException, InterruptedException {
    List<Tools.Run> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      all.add(
          Tools.lockstep(
              "run",
              List.of(Path.of("../examples/target/benchmarks.jar").toAbsolutePath().toString()),
              "LoopOrFormula"));
    }
    Tools.print(
        "LoopOrFormula with no flags: settled in %d of %d runs. %s",
        all.stream().filter(Tools.Run::differs).count(), runs, seconds(all));
  }

  /** Runs the file of the README, and then ArraySum, with no flags. */
  void example(Path release, int runs) throws IOException, InterruptedException {
    Path file = Path.of("../examples/Bench.java").toAbsolutePath();
    // JMH refuses a class that has no package.
    Path packaged =
        Files.writeString(
            Files.createDirectories(Tools.FOLDER).resolve("Bench.java"),
            "package bench; " + Files.readString(file));
    example(
        release,
        runs,
        file.toString(),
        Build.ofSources(List.of(), List.of(packaged)).classPath(),
        "Bench");
    String jar = Path.of("../examples/target/benchmarks.jar").toAbsolutePath().toString();
    example(release, runs, jar, jar, "ArraySum");
  }

  private static void example(Path release, int runs, String subject, String forJmh, String pattern)
      throws IOException, InterruptedException {
    Map<Path, List<Tools.Run>> all = inTurn(release, runs, subject, pattern);
    all.forEach(
        (tool, own) ->
            Tools.print(
                "%s with %s: every function has its verdict in %d of %d runs. %s",
                pattern,
                tool.getFileName(),
                own.stream().filter(run -> run.report().summary().inconclusive() == 0).count(),
                own.size(),
                seconds(own)));
    Tools.Run median =
        all.get(Tools.JAR).stream()
            .sorted(Comparator.comparing(Tools.Run::seconds))
            .toList()
            .get(runs / 2);
    median
        .suite()
        .againstReference()
        .forEach(
            pair ->
                Tools.print(
                    "  %s / %s: %.2f, %s", pair.a(), pair.b(), pair.ratio(), pair.verdict()));
    SameTime.run(forJmh, pattern, median.suite().functions().size(), median.seconds());
  }

  /** Runs this Lockstep and a release, if there is one, in turn. */
  private static Map<Path, List<Tools.Run>> inTurn(
      Path release, int runs, String subject, String arguments)
      throws IOException, InterruptedException {
    Map<Path, List<Tools.Run>> all = new LinkedHashMap<>();
    for (int i = 0; i < runs; i++) {
      for (Path tool : release == null ? List.of(Tools.JAR) : List.of(Tools.JAR, release)) {
        all.computeIfAbsent(tool, unused -> new ArrayList<>())
            .add(Tools.lockstep(tool, "run", List.of(subject), arguments));
      }
    }
    return all;
  }

  /** Two builds that differ in one resource, which holds the amount of work. */
  void gate(int runs) throws IOException, InterruptedException {
    List<Tools.Run> unchanged = new ArrayList<>();
    List<Tools.Run> slower = new ArrayList<>();
    String arguments = "workloads\\.Arithmetic\\.original --fail-on-slower 3%";
    for (int i = 0; i < runs; i++) {
      unchanged.add(
          Tools.lockstep(
              "compare",
              List.of(build.classPath(), Generated.withUnusedCode(build, i)),
              arguments));
    }
    for (int i = 0; i < Math.max(1, runs / 6); i++) {
      slower.add(
          Tools.lockstep(
              "compare",
              List.of(build.classPath(), Generated.withResource(build, "steps.txt", "1100")),
              arguments));
    }
    Tools.print(
        "A change of unused code passes a 3%% gate in %d of %d runs. %s",
        unchanged.stream().filter(run -> run.exit() == 0).count(), runs, seconds(unchanged));
    Tools.print(
        "10%% more work fails it in %d of %d runs, and reads as %s. %s",
        slower.stream().filter(run -> run.exit() == 1).count(),
        slower.size(),
        changes(slower, Suite.NEW, Suite.OLD),
        seconds(slower));
  }

  private static String changes(List<Tools.Run> runs, String a, String b) {
    double[] sorted =
        runs.stream().mapToDouble(run -> 100 * (run.ratio(a, b) - 1)).sorted().toArray();
    return String.format(Locale.ROOT, "%+.2f%% to %+.2f%%", sorted[0], sorted[sorted.length - 1]);
  }

  private static String seconds(List<Tools.Run> runs) {
    double[] sorted = runs.stream().mapToDouble(Tools.Run::seconds).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "Wall time: median %.1f s, longest %.1f s.",
        sorted[sorted.length / 2],
        sorted[sorted.length - 1]);
  }
}
