package dev.lockstep.yardstick;

import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Compares two versions of public libraries with no flags, and sets the verdicts beside long plain
 * JMH forks, which run side by side in pairs.
 *
 * @param release another lockstep.jar, or null
 * @param forks the most pairs
 * @param only a pattern for the libraries' benchmarks
 */
record LibrariesExperiment(Path release, int forks, String only) {
  private static final int FEWEST_PAIRS = 4;
  private static final double PRECISION = 0.03;

  private static final String PLAIN = " -f 1 -wi 20 -w 1s -i 1 -r 10s";
  private static final List<Library> LIBRARIES =
      List.of(
          new Library("Html", "org.jsoup:jsoup", "1.15.3", "1.21.2"),
          new Library("Yaml", "org.yaml:snakeyaml", "1.26", "2.4"),
          new Library("Json", "org.json:json", "20180813", "20250517"),
          new Library("Codec", "commons-codec:commons-codec", "1.11", "1.17.1"),
          new Library("Bitmap", "org.roaringbitmap:RoaringBitmap", "0.6.66", "1.3.0"),
          new Library("Regex", "com.google.re2j:re2j", "1.1", "1.8"));

  private record Library(String benchmark, String artifact, String older, String newer) {}

  void run(int runs) throws IOException, InterruptedException {
    Tools.print(
        "| Library | Tool | New / old | Verdict | Rounds | Wall time |%n|---|---|---|---|---|---|");
    for (Library library :
        LIBRARIES.stream().filter(one -> one.benchmark().matches(only)).toList()) {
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
          if (tool.equals(Tools.JAR)) {
            SameTime.compare(sides, library.benchmark(), 1, run.seconds());
          }
        }
      }
      if (forks > 0) {
        truth(name, library, sides);
      }
    }
  }

  /** The pairs are kept in a file, so that a later call can add to them. */
  private void truth(String name, Library library, List<String> sides)
      throws IOException, InterruptedException {
    Path file = Tools.FOLDER.resolve("libraries/" + library.benchmark() + "-pairs.txt");
    List<String> logs = new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
    while (logs.size() < forks
        && (logs.size() < FEWEST_PAIRS || estimate(logs).margin(0.05) > PRECISION)) {
      List<Tools.Run> pair = SideBySide.jmh(sides, library.benchmark() + PLAIN);
      logs.add(
          Double.toString(
              Math.log(
                  pair.get(1).suite().functions().get(0).mean()
                      / pair.get(0).suite().functions().get(0).mean())));
      Files.write(file, logs);
    }
    Estimate truth = estimate(logs);
    Interval interval = truth.interval(0.05);
    Tools.print(
        "| %s | long plain JMH | %.2f [%.2f, %.2f] | | %d | |",
        name,
        Math.exp(truth.mean()),
        Math.exp(interval.low()),
        Math.exp(interval.high()),
        logs.size());
  }

  private static Estimate estimate(List<String> logs) {
    return Estimate.of(logs.stream().mapToDouble(Double::parseDouble).toArray());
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
            Path.of("src/yardstick/libraries", library.benchmark() + ".java.txt"),
            folder.resolve(library.benchmark() + ".java"),
            StandardCopyOption.REPLACE_EXISTING);
    return Build.ofSources(List.of(jar), List.of(source)).classPath();
  }
}
