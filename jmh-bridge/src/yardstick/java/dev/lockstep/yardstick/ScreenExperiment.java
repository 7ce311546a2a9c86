package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.yardstick.suite.Everyday;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/**
 * Gates a suite of ordinary benchmarks at 5%, of which two do 15% and 30% more work.
 *
 * @param benchmarks how many there are, in steps of 20
 * @param allChanged whether every benchmark loads a class that differs
 * @param release another lockstep.jar, which compares the same builds once
 */
record ScreenExperiment(int benchmarks, boolean allChanged, Path release) {
  private static final String PACKAGE = "package " + Everyday.class.getPackageName() + ";";
  private static final Set<String> SLOWER = Set.of("sort1", "hashMap1");

  void run(int runs) throws IOException, InterruptedException {
    Build build = Build.of(Everyday.class);
    List<String> builds =
        List.of(build.classPath(), changed() + File.pathSeparator + build.classPath());
    String copies =
        IntStream.rangeClosed(1, Math.max(1, benchmarks / 20))
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(","));
    String flags = "--fail-on-slower 5% -p copy=" + copies;
    int right = 0;
    double seconds = 0;
    for (int i = 0; i < runs; i++) {
      Tools.Run run = Tools.lockstep("compare", builds, flags + " --affected");
      right += describe("affected", run) ? 1 : 0;
      seconds += run.seconds();
    }
    if (runs > 0) {
      Tools.print(
          "Both failed the gate and no other did in %d of %d runs, in %.0f s on average",
          right, runs, seconds / runs);
      SameTime.compare(builds, "-p copy=" + copies, benchmarks, seconds / runs);
    }
    if (release != null) {
      describe("release", Tools.lockstep(release, "compare", builds, flags + " --affected"));
    }
  }

  /** Prints what a run found, and returns whether that is right. */
  private static boolean describe(String label, Tools.Run run) {
    List<Suite> suites = run.report().suites();
    Set<String> failed = new TreeSet<>();
    List<String> tested = new ArrayList<>();
    for (Suite suite : suites) {
      String name =
          suite.identity().benchmark().replaceFirst(".*\\.", "")
              + suite.identity().params().get("copy");
      for (Comparison comparison : suite.comparisons()) {
        if (comparison.gate().outcome() == GateResult.Outcome.FAILED) {
          failed.add(name);
        }
        tested.add(
            String.format(
                Locale.ROOT,
                "%s %+.0f%% (%d rounds, %.0f s)",
                name,
                100 * (comparison.ratio() - 1),
                suite.config().rounds(),
                suite.config().ending().elapsedSeconds()));
      }
    }
    long shortRounds =
        suites.stream()
            .map(one -> one.measured().screening())
            .filter(Objects::nonNull)
            .mapToLong(screening -> screening.oldNanos().length)
            .sum();
    Tools.print(
        "%s: %d benchmarks in %.0f s, %d short rounds, exit %d, failed %s, could miss %.0f%%%n  tested: %s",
        label,
        suites.size(),
        run.seconds(),
        shortRounds,
        run.exit(),
        failed,
        100 * run.report().summary().couldMiss(),
        String.join(", ", tested));
    return failed.equals(SLOWER);
  }

  private Path changed() throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(Tools.FOLDER), "change");
    Path source =
        Files.writeString(
            Tools.FOLDER.resolve("Change.java"),
            PACKAGE
                + " final class Change { static int moreRepeats(String name) { return name.endsWith(\".sort\") ? 3 : 6; } }"
                + (allChanged
                    ? " final class Shared { static int repeats() { return Math.abs(20); } }"
                    : ""));
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString())
        != 0) {
      throw new IOException(source + " does not compile");
    }
    return folder;
  }
}
