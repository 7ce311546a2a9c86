package dev.lockstep.bridge.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.reporters.ReportJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on reports that releases wrote. Each exit code is the one that its release gave. */
class ReleasedReportsTest {
  private static final Path STORED = Path.of("src/test/resources/release").toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static Path released(String name) {
    return Path.of("../reporters/src/test/resources/json/release-0.1.0", name + ".json")
        .toAbsolutePath();
  }

  @ParameterizedTest
  @CsvSource({"run, 0", "gate, 1", "sample, 0", "shard-1, 0", "imported, 0"})
  void reportKeepsEveryFieldAndEveryMeasurement(String name, int exit) throws IOException {
    assertKeepsAll(released(name), exit);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2.0/gate, 1",
    "0.2.0/shard-1, 0",
    "0.3.0/gate, 1",
    "0.3.0/screened, 1",
    "0.3.0/affected, 1",
    "0.3.0/sides, 0",
    "0.3.0/profiled, 1",
    "0.3.0/imported, 1"
  })
  void aReportOfALaterReleaseKeepsEveryValue(String name, int exit) throws IOException {
    Path file = STORED.resolve(name + ".json");
    Report analysed = assertKeepsAll(file, exit);

    for (Report report : List.of(analysed, ReportJson.read(file))) {
      ReportJson.write(report, folder.resolve("again.json"));
      assertHolds(
          JSON.readTree(folder.resolve("again.json").toFile()), JSON.readTree(file.toFile()), "");
      assertThat(report.outcome().status()).isEqualTo(exit);
    }
  }

  /**
   * Warnings that follow from the data are worded afresh, and the last digits depend on the JDK.
   */
  private static void assertHolds(JsonNode now, JsonNode then, String path) {
    if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertHolds(now.path(i), then.get(i), path + "/" + i);
      }
    } else if (then.isObject()) {
      then.properties()
          .forEach(
              field ->
                  assertHolds(
                      now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
    } else if (then.isFloatingPointNumber()) {
      assertThat(now.asDouble(Double.NaN))
          .as(path)
          .isCloseTo(then.asDouble(), withinPercentage(1e-4));
    } else if (!path.endsWith("/message")) {
      assertThat(now).as(path).isEqualTo(then);
    }
  }

  /** The report lacks the last rounds, which are only in {@code .rounds}. */
  @ParameterizedTest
  @CsvSource({"0.2.0, 50, 100", "0.3.0, 51, 102"})
  void theFolderOfAKilledRunOpensWithEveryRound(String release, int suites, int rounds)
      throws IOException {
    Path killed = folder.resolve("killed");
    Files.createDirectories(killed.resolve(".rounds"));
    try (ZipFile zip = new ZipFile(STORED.resolve(release + "/killed.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Files.copy(zip.getInputStream(entry), killed.resolve(entry.getName()));
      }
    }

    Report report =
        new Sandbox(folder).run("report", killed.resolve("report.json")).expectExit(3).report();

    assertThat(report.suites()).hasSize(suites);
    assertThat(report.suites().stream().mapToInt(suite -> suite.measured().rounds().size()).sum())
        .isEqualTo(rounds);
  }

  private Report assertKeepsAll(Path file, int exit) throws IOException {
    Outcome outcome = new Sandbox(folder).run("report", file).expectExit(exit);

    assertHasFields(JSON.readTree(outcome.file("report.json")), JSON.readTree(file.toFile()), "");
    Report now = outcome.report();
    Report then = ReportJson.read(file);
    assertThat(recorded(now)).isEqualTo(recorded(then));
    assertThat(now.suites().stream().map(one -> one.measured().imported()).toList())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(then.suites().stream().map(one -> one.measured().imported()).toList());
    assertThat(outcome.folder().toFile().list())
        .contains("junit.xml", "report.md", "report.html", "jmh-result.json");
    return now;
  }

  private static List<Object> recorded(Report report) {
    return List.of(
        report.complete(),
        report.kind(),
        report.environment(),
        report.analysis(),
        report.origin().shards(),
        report.suites().stream()
            .map(
                suite -> List.of(suite.name(), suite.config(), suite.definitions(), suite.trials()))
            .toList());
  }

  /** A derived figure may be mended, but a field keeps its name, its place and its type. */
  private static void assertHasFields(JsonNode now, JsonNode then, String path) {
    assertThat(now.isMissingNode()).as("%s is missing", path).isFalse();
    if (!then.isNull() && !now.isNull()) {
      assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    }
    then.properties()
        .forEach(
            field ->
                assertHasFields(
                    now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
    // Warnings are found afresh, so they can be fewer.
    int elements = path.endsWith("/warnings") ? Math.min(now.size(), then.size()) : then.size();
    for (int i = 0; then.isArray() && i < elements; i++) {
      assertHasFields(now.path(i), then.get(i), path + "/" + i);
    }
  }

  @Test
  void shardsMergeAndAMissingOneIsExitThree() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    assertThat(sandbox.run("merge", released("shard-1")).expectExit(3).report().complete())
        .isFalse();
    assertThat(
            sandbox
                .run("merge", released("shard-2"), released("shard-1"))
                .expectExit(0)
                .report()
                .suites())
        .map(Suite::name)
        .containsExactly("demo.Sized [avgt, size=100000]", "demo.Sized [avgt, size=200000]");
  }

  @Test
  void mergeTakesAPackedShard() throws IOException {
    Path packed = folder.resolve("shard-1.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(released("shard-1"), out);
    }
    Outcome merged = new Sandbox(folder).run("merge", packed, released("shard-2")).expectExit(0);
    assertThat(merged.report().suites()).hasSize(2);
  }

  @Test
  void compareTakesAZipThatHoldsAResult() throws IOException {
    Path zip = folder.resolve("artifact.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("report.json"));
      Files.copy(released("shard-1"), out);
    }
    assertThat(new Sandbox(folder).run("compare", zip, zip).expectExit(0).report().suites())
        .hasSize(2);
  }

  @Test
  void aSlowdownWithinTheMarginIsExitZero() throws IOException {
    new Sandbox(folder).run("report", released("gate"), "--fail-on-slower 900%").expectExit(0);
  }

  @Test
  void aBadCallOrBadInputIsExitTwo() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    sandbox.run("report", released("run"), "--alpha 2").expectExit(2);
    sandbox.run("report", released("absent")).expectExit(2);
    sandbox.run("merge", released("run")).expectExit(2);
  }

  @Test
  void thePropertiesThatAReleaseStoredAreMaskedInEveryNewFile() throws IOException {
    JsonNode stored = JSON.readTree(STORED.resolve("0.3.0/imported.json").toFile());
    stored.findValues("flags").forEach(flags -> ((ArrayNode) flags).add("-Dlicence=abc-98765"));
    Path file = folder.resolve("stored.json");
    JSON.writeValue(file.toFile(), stored);

    Outcome outcome = new Sandbox(folder).run("report", file, "--reporter advanced").expectExit(1);

    assertThat(outcome.out()).contains("-Dlicence=***").doesNotContain("abc-98765");
    for (String name :
        List.of("report.json", "report.md", "report.html", "junit.xml", "jmh-result.json")) {
      assertThat(outcome.file(name)).as(name).doesNotContain("abc-98765");
    }
  }
}
