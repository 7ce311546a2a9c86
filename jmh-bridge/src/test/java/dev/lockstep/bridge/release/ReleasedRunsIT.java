package dev.lockstep.bridge.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.reporters.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's code goes on with what release 0.2.0 began. A README lies beside the stored files. */
@Tag("slow")
class ReleasedRunsIT {
  static final Path STORED = Path.of("src/test/resources/release/0.2.0").toAbsolutePath();

  private static final String PILOTED = "demo.Piloted [avgt]";
  private static final String TRAILING = "demo.Trailing [ss]";

  /** Stored as classes, because a build is known by their bytes, which vary with the compiler. */
  private final Build build = Build.compiled(STORED.resolve("benchmarks.jar"));

  @TempDir Path folder;

  @Test
  void aReleasedShardMergesWithOneOfToday() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    Path released = STORED.resolve("shard-1.json");
    Path today = folder.resolve("today");
    sandbox
        .run("run", build, "--rounds 1 -i 2 -r 1ms -jvmArgs -Xmx64m --shard 2/2 --out", today)
        .expectExit(0);

    Report merged = sandbox.run("merge", released, today).expectExit(0).report();

    assertThat(merged.complete()).isTrue();
    assertThat(merged.shards()).extracting(Shard::index).containsExactly(1, 2);
    assertThat(merged.suites())
        .extracting(Suite::name)
        .containsExactly(
            PILOTED, "demo.Early [avgt, size=1]", "demo.Early [avgt, size=2]", TRAILING);
    assertThat(merged.suites().get(0).trials())
        .isEqualTo(ReportJson.read(released).suites().get(0).trials());
  }

  /** Shards are dealt by these estimates. Many rounds magnify a change that one deal would hide. */
  @ParameterizedTest
  @CsvFileSource(resources = "/release/0.2.0/lists.csv", delimiter = '|')
  void suitesAreEstimatedAndDealtAsTheReleaseDid(String flags, String suites) throws IOException {
    String out = new Sandbox(folder).run("list", build, flags).expectExit(0).out();

    assertThat(out.lines().filter(line -> line.startsWith("demo.")))
        .containsExactly(suites.split("; ", -1));
  }

  /** The second round of {@code Piloted} is only in .rounds. A kill before it leaves none. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKilledRunOfTheReleaseIsResumedWithEveryRoundThatItHad(boolean withRounds)
      throws IOException {
    Path reports = folder.resolve("lockstep-report");
    Map<String, List<Trial>> before = new HashMap<>();
    for (Path file : unpackKilledRun(reports, withRounds)) {
      ReportJson.read(file).suites().forEach(suite -> before.put(suite.name(), suite.trials()));
    }
    assertThat(before.get(PILOTED)).hasSize(withRounds ? 2 : 1);
    assertThat(before).hasSize(50).doesNotContainKey(TRAILING);

    Outcome outcome =
        new Sandbox(folder)
            .run(
                "run",
                build,
                IntStream.rangeClosed(1, 49)
                    .mapToObj(Integer::toString)
                    .collect(joining(",", "-p size=", "")),
                "--rounds 2 -i 1 -r 1ms --no-control -jvmArgs -Xmx64m --resume")
            .expectExit(0);

    Report report = outcome.report();
    assertThat(report.complete()).isTrue();
    assertThat(report.suites()).hasSize(51).extracting(Suite::name).endsWith(PILOTED, TRAILING);
    for (Suite suite : report.suites()) {
      List<Trial> kept = before.getOrDefault(suite.name(), List.of());
      assertThat(suite.trials()).as(suite.name()).extracting(Trial::round).containsExactly(0, 1);
      assertThat(suite.trials().subList(0, kept.size())).as(suite.name()).isEqualTo(kept);
    }
    assertThat(reports.resolve(".rounds")).doesNotExist();
  }

  /** Returns the files, the oldest first. A run resumes only on its own JVM, so they name this. */
  private static List<Path> unpackKilledRun(Path reports, boolean withRounds) throws IOException {
    Files.createDirectories(withRounds ? reports.resolve(".rounds") : reports);
    List<Path> files = new ArrayList<>();
    try (ZipFile zip = new ZipFile(STORED.resolve("killed.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!withRounds && entry.getName().startsWith(".rounds/")) {
          continue;
        }
        String json = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
        files.add(
            Files.writeString(
                reports.resolve(entry.getName()),
                json.replace("@JVM@", Runtime.version().toString())));
      }
    }
    return files;
  }
}
