package dev.lockstep.reporters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.internal.verdict.Shards;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.internal.json.ReportMapper;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportJsonTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("report.json");
  }

  static Stream<Supplier<Report>> reports() {
    return Stream.of(
        () -> SampleProfiles.slowerIn("shop.Prices.round", true),
        () ->
            SampleReports.compare(
                AnalysisOptions.DEFAULTS.withFailOnAllocation(0.05),
                SampleReports.builds("A.b", 10, 10).allocation(0, 16)),
        SampleReports::typical,
        SampleReports::typicalComparison,
        SampleReports::hostile,
        ReportJsonTest::sharded,
        () ->
            SampleReports.run(
                SampleReports.suite("Sampled")
                    .mode(Mode.SAMPLE_TIME)
                    .function("a", 10)
                    .function("b", 20)
                    .allocation(0, 24)),
        () -> SampleReports.compare(SampleReports.builds("File.read", 10, 20).imported()),
        () ->
            SampleReports.run(
                SampleReports.suite("Once").rounds(1, 1).function("a", 10).function("empty", 0)));
  }

  private static Report sharded() {
    Report whole = SampleReports.typical();
    Shard shard = new Shard(1, 2, "digest", 2, 3, List.of("S"), whole.environment());
    return Analysis.analyse(
        Shards.merge(
            Map.of(
                "one",
                Report.of(
                    true,
                    whole.environment(),
                    whole.analysis(),
                    new Report.Origin(List.of(), Map.of(), List.of(shard), null, List.of()),
                    whole.unmeasured(),
                    List.of(),
                    whole.suites()))),
        whole.analysis());
  }

  private String written(Report report) throws IOException {
    ReportJson.write(report, file);
    return Files.readString(file);
  }

  private static String core() throws IOException {
    return Files.readString(Path.of("src/test/resources/json/core-fields.json"));
  }

  private static Report read(String json) throws IOException {
    return new ReportReader(factory -> factory.createParser(json), "r.json").read(false).get(0);
  }

  @ParameterizedTest
  @MethodSource("reports")
  void readingAndAnalysingAgainChangeNothing(Supplier<Report> report) throws IOException {
    String first = written(report.get());
    Report back = ReportJson.read(file);
    assertThat(written(back)).isEqualTo(first);
    assertThat(written(Analysis.analyse(back, back.analysis()))).isEqualTo(first);
  }

  /** These files are real reports of format version 1. Never write them again. */
  static Stream<String> releasedFiles() {
    return Stream.concat(
        Stream.of("version-1-run.json", "version-1-compare.json"),
        Stream.of("run", "gate", "sample", "shard-1", "shard-2", "imported")
            .map(name -> "release-0.1.0/" + name + ".json"));
  }

  @ParameterizedTest
  @MethodSource("releasedFiles")
  void aReportOfTheFirstReleaseOpensWhole(String name) throws IOException {
    Path released = Path.of("src/test/resources/json", name);
    Report report = ReportJson.read(released);
    ObjectMapper json = new ObjectMapper();

    JsonNode then = json.readTree(released.toFile());
    // Reading corrects the readings that this release joined wrongly, as ReleaseMetricsTest shows.
    then.path("suites")
        .forEach(
            suite ->
                suite
                    .path("rounds")
                    .findParents("samples")
                    .forEach(reading -> ((ObjectNode) reading).retain("unit")));
    assertHolds(json.readTree(written(report)), then, "");
    assertThat(Analysis.analyse(report, report.analysis()).suites())
        .isNotEmpty()
        .allSatisfy(
            suite -> {
              int functions = suite.definitions().size();
              assertThat(suite.functions()).isNotEmpty().hasSize(functions);
              assertThat(suite.comparisons()).hasSize(functions * (functions - 1) / 2);
            });
  }

  /** A later release may add fields, but may lose or change none. */
  private static void assertHolds(JsonNode now, JsonNode then, String path) {
    if (then.isObject()) {
      then.properties()
          .forEach(
              field ->
                  assertHolds(
                      now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
    } else if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertHolds(now.path(i), then.get(i), path + "/" + i);
      }
    } else {
      assertThat(now).as(path).isEqualTo(then);
    }
  }

  static Stream<Supplier<Report>> releasedReports() {
    return releasedFiles()
        .map(name -> () -> ReportJson.read(Path.of("src/test/resources/json", name)));
  }

  @ParameterizedTest
  @MethodSource({"reports", "releasedReports"})
  void theSchemaDescribesEveryField(Supplier<Report> report) throws IOException {
    // The published schema allows the fields of later releases; this test does not.
    String closed =
        Files.readString(Path.of("../docs/report.schema.json"))
            .replace("\"required\":", "\"additionalProperties\": false, \"required\":");
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(closed, InputFormat.JSON);
    String json = written(report.get());
    assertThat(schema.validate(json, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(json.replace("\"sem\"", "\"se\""), InputFormat.JSON)).isNotEmpty();
  }

  @Test
  void valuesHaveTheirDocumentedForms() throws IOException {
    String json = written(SampleReports.compare(SampleReports.builds("A.b", 10, 20).rounds(1, 1)));
    JsonNode suite = new ObjectMapper().readTree(json).at("/suites/0");
    assertThat(suite.get("mode").asText()).isEqualTo("avgt");
    assertThat(suite.at("/comparisons/0/test").asText()).isEqualTo("paired-t");
    assertThat(suite.at("/comparisons/0/pValue").isNull()).isTrue();
    assertThat(suite.at("/comparisons/0/ratioInterval")).hasToString("[null,null]");
    assertThat(json.lines().filter(line -> line.contains("trialIndex")).map(String::strip))
        .containsExactly(suite.at("/trials/0").toString());
  }

  @Test
  void aFileWithOnlyTheCoreFieldsCanBeAnalysed() throws IOException {
    Report report = Analysis.analyse(read(core()), AnalysisOptions.DEFAULTS);
    assertThat(report.kind()).isEqualTo(Report.Kind.COMPARE);
    assertThat(report.suites().get(0).config().rounds()).isEqualTo(2);
    assertThat(report.suites().get(0).comparison("new", "old").orElseThrow().ratio()).isEqualTo(2);
  }

  @Test
  void anAbsentFieldHasItsDefault() throws IOException {
    Report report =
        read(
            core()
                .replace(
                    "\"warnings\": []", "\"warnings\": [{\"code\": \"c\", \"message\": \"m\"}]"));
    Suite suite = report.suites().get(0);
    assertThat(report.analysis()).isEqualTo(AnalysisOptions.DEFAULTS);
    assertThat(report.summary()).isEqualTo(Summary.EMPTY);
    assertThat(report.environment().os()).isEmpty();
    assertThat(suite.warnings()).containsExactly(new Warning("c", "m", List.of(), 1));
    assertThat(suite.analysed().winner()).isNull();
    assertThat(suite.config().setup().pinned()).isFalse();
    assertThat(suite.config().ending().budgetSeconds()).isNaN();
    assertThat(suite.functions().get(0).distribution().samples()).isEmpty();
    assertThat(suite.functions().get(0).confidenceInterval()).isEqualTo(Interval.UNBOUNDED);
  }

  @Test
  void aWholeNumberMayHaveADecimalPoint() throws IOException {
    assertThat(written(read(core().replace("\"round\": 1", "\"round\": 1.0"))))
        .isEqualTo(written(read(core())));
  }

  @Test
  void unknownFieldsAreIgnored() throws IOException {
    String more = core().replace("\"name\"", "\"later\": {\"formatVersion\": [9]}, \"name\"");
    assertThat(written(read(more))).isEqualTo(written(read(core())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingMarkAndLineEndsMakeNoDifference(String encoding) throws IOException {
    String expected = written(read(core()));
    for (String text : List.of(core(), "\uFEFF" + core().replace("\n", "\r\n"))) {
      Files.writeString(file, text, Charset.forName(encoding));
      assertThat(written(ReportJson.read(file))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "formatVersion": 1 | "formatVersion": 2 | 2 | Use a newer Lockstep
      "formatVersion": 1 | "kind": "x", "formatVersion": 2 | 2 | format version 2
      "formatVersion": 1 | "version": 1 | 1 | not a Lockstep report
      "avgt" | "fast" | 6 | thrpt
      "mode": "avgt", | '' | 5 | "mode"
      "complete": true, | '' | 1 | complete
      "trials" | "tries" | 5 | trials
      21.5 | "21,5" | 8 | /measurements/new: expected a number
      21.5 | -21.5 | 8 | negative
      21.5 | 1e999 | 8 | /measurements/new: expected a number
      "new": 45 | "new": 45, "new": 46 | 8 | Duplicate field
      "round": 1 | "round": 0 | 9 | repeated or out of order
      ["new", "old", | ["old", | 9 | ran [old, @@null] but
      "config" | "definitions": [], "x" | 5 | not among the definitions
      [null, null] | [1] | 12 | with 2 ends
      "warnings": [] | "warnings": [null] | 13 | /warnings/0:
      "warnings": [] | "warnings": 3 | 13 | /warnings:
      "avgt" | 1 | 6 | /mode:
      "avgt" | null | 6 | /mode:
      "size": "10" | "size": null | 6 | /params/size:
      {"size": "10"} | [] | 6 | /params:
      "complete": true | "complete": "true" | 3 | /complete:
      "complete": true | "complete": 1 | 3 | /complete:
      "round": 1 | "round": 1.5 | 9 | /trials/1/round:
      "round": 1 | "round": 3000000000 | 9 | out of range
      "new": 45 | "new": null | 8 | /operations/new:
      "mean": 20 | "samples": [1, "x"] | 11 | expected a number
      "complete" | "analysis": {"alpha": 2}, "complete" | 3 | alpha must lie between
      "complete" | "analysis": {"failOnSlower": -1}, "complete" | 3 | margin must be 0 or more
      """)
  void damageIsNamedWithItsLine(String intact, String damaged, int line, String cause) {
    assertThatThrownBy(() -> read(core().replace(intact, damaged)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r.json, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFileThatIsCutOffAnywhereSaysSo() throws IOException {
    String whole = core().strip();
    for (int length = 1; length < whole.length(); length++) {
      String part = whole.substring(0, length);
      assertThatThrownBy(() -> read(part), part)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut off");
    }
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    assertThatThrownBy(() -> read(" ")).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("[{\"benchmark\": \"a\"}]"))
        .hasMessageContaining("not a Lockstep report");
    assertThatThrownBy(() -> read(core() + core())).hasMessageContaining("more follows");
    assertThatThrownBy(() -> ReportJson.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such file");
    Files.writeString(file, core(), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ReportJson.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 6: the file is cut off or damaged: Invalid UTF-8");
  }

  @Test
  void anyChangedValueIsAnalysedOrRefusedAndNeverCrashes() throws IOException {
    String json =
        written(
            SampleReports.compare(
                SampleReports.gate(0.05),
                SampleReports.builds("A.b", 10, 20)
                    .mode(Mode.SAMPLE_TIME)
                    .rounds(3, 1)
                    .allocation(0, 24)));
    List<MatchResult> values =
        Pattern.compile("-?\\d[\\d.E-]*|\"[^\"\n]*\"|\\[]|\\{}|null|true|false")
            .matcher(json)
            .results()
            .toList();
    List<String> others =
        List.of("null", "0", "-1", "1e308", "99999999999", "\"\"", "\"old\"", "[]", "{}");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      MatchResult value = values.get(random.nextInt(values.size()));
      try {
        Report report =
            read(
                json.substring(0, value.start())
                    + others.get(random.nextInt(others.size()))
                    + json.substring(value.end()));
        Analysis.analyse(report, report.analysis());
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 900);
  }

  @Test
  void aFailedWriteLeavesNothingBehind() throws IOException {
    Files.createDirectories(file.resolve("kept"));
    assertThatThrownBy(() -> ReportJson.write(SampleReports.typical(), file))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("report.json");
    assertThat(folder.toFile().list()).containsExactly("report.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theFileHasOrdinaryPermissions() throws IOException {
    ReportJson.write(SampleReports.typical(), file);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
  }

  @Test
  void theRuleOfTodaysLooksHasTheNameThatTheSchemaGives() throws IOException {
    String line = ReportMapper.line(new Rule(Look.SPENDING));

    assertThat(line).contains("\"lan-demets-from-3\"");
    assertThat(Files.readString(Path.of("../docs/report.schema.json")))
        .contains("\"lan-demets-from-3\"");
  }

  record Rule(Config.AlphaSpending rule) {}
}
