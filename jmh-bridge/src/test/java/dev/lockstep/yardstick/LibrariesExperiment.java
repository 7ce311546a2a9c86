package dev.lockstep.yardstick;

import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;

/**
 * Compares two versions of public libraries with no flags, and sets the verdicts beside long plain
 * JMH forks, which take turns in pairs.
 *
 * @param release another lockstep.jar, or null
 */
record LibrariesExperiment(Path release, int forks) {
  private static final String PLAIN = " -f 1 -wi 10 -w 1s -i 1 -r 5s";
  private static final List<Library> LIBRARIES =
      List.of(
          new Library("Html", "org.jsoup:jsoup", "1.15.3", "1.21.2"),
          new Library("Yaml", "org.yaml:snakeyaml", "1.26", "2.4"),
          new Library("Json", "org.json:json", "20180813", "20250517"));

  private record Library(String benchmark, String artifact, String older, String newer) {}

  void run(int runs) throws IOException, InterruptedException {
    Tools.print(
        "| Library | Tool | New / old | Verdict | Rounds | Wall time |%n|---|---|---|---|---|---|");
    for (Library library : LIBRARIES) {
      List<String> sides =
          List.of(build(library, library.older()), build(library, library.newer()));
      String name = library.artifact() + " " + library.older() + " to " + library.newer();
      for (int i = 0; i < runs; i++) {
        for (Path tool : release == null ? List.of(Tools.JAR) : List.of(Tools.JAR, release)) {
          Tools.Run run = Tools.lockstep(tool, "compare", sides, library.benchmark());
          Comparison seen = run.suite().comparisons().get(0);
          Tools.print(
              "| %s | %s | %s | %s | %d | %.0f s |",
              name,
              tool.getFileName(),
              ratio(seen),
              seen.verdict(),
              run.suite().config().rounds(),
              run.seconds());
        }
      }
      double[] logs = new double[forks];
      for (int i = 0; i < forks; i++) {
        for (int side : i % 2 == 0 ? List.of(0, 1) : List.of(1, 0)) {
          logs[i] +=
              (2 * side - 1)
                  * Math.log(
                      Tools.jmh(sides.get(side), library.benchmark() + PLAIN)
                          .suite()
                          .functions()
                          .get(0)
                          .mean());
        }
      }
      Estimate truth = Estimate.of(logs);
      Interval interval = truth.interval(0.05);
      Tools.print(
          "| %s | plain JMH | %.2f [%.2f, %.2f] | | %d | |",
          name, Math.exp(truth.mean()), Math.exp(interval.low()), Math.exp(interval.high()), forks);
    }
  }

  private static String ratio(Comparison seen) {
    return String.format(
        Locale.ROOT,
        "%.2f [%.2f, %.2f]",
        seen.ratio(),
        seen.ratioInterval().low(),
        seen.ratioInterval().high());
  }

  private static String build(Library library, String version)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Tools.FOLDER.resolve("libraries"));
    Path jar = folder.resolve(library.artifact().replaceFirst(".*:", "") + "-" + version + ".jar");
    if (!Files.exists(jar)
        && new ProcessBuilder(
                    "mvn",
                    "-q",
                    "-B",
                    "-N",
                    "dependency:copy",
                    "-Dartifact=" + library.artifact() + ":" + version,
                    "-DoutputDirectory=" + folder)
                .inheritIO()
                .start()
                .waitFor()
            != 0) {
      throw new IOException("Maven could not fetch " + jar.getFileName());
    }
    Path source =
        Files.copy(
            Path.of("src/test/resources/yardstick", library.benchmark() + ".java.txt"),
            folder.resolve(library.benchmark() + ".java"),
            StandardCopyOption.REPLACE_EXISTING);
    return Build.ofSources(List.of(jar), List.of(source)).classPath();
  }
}
