package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.ReportJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparedFilesTest {
  private static final String QUOTED_HEADING =
      "\"Benchmark\",\"Mode\",\"Score\",\"Unit\",\"Param: n\"\n";

  private static final String TABLE = "Benchmark Mode Cnt Score Error Units\n";

  private static String json(String name, String fields) {
    return Texts.json(
        name, "avgt", fields, "'score': 2, 'scoreUnit': 'us/op', 'rawData': [[1], [3]]");
  }

  private static String json(String name) {
    return json(name, "'threads': 1,");
  }

  private static String row(String name) {
    return name + " avgt 5 2000.000 ± 10.000 ns/op\n";
  }

  private static String written(Report report) {
    return Texts.withFile(
        new byte[0],
        file -> {
          try {
            ReportJson.write(report, file);
            return Files.readString(file);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @Test
  void parametersAndThreadsArePartOfABenchmarksIdentity() {
    Report report =
        Texts.compare(
            json("a.B.c") + json("a.B.c", "'threads': 2,"),
            json("a.B.c") + json("a.B.c", "'threads': 1, 'params': {'n': '1'},"));
    assertThat(Texts.names(report)).containsExactly("a.B.c [avgt]");
    assertThat(report.unmeasured().removed()).containsExactly("a.B.c [avgt, 2 threads]");
    assertThat(report.unmeasured().added()).containsExactly("a.B.c [avgt, n=1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Copy.loop", "c.a.io.Copy.loop", "c.a.i.Copy.loop", "loop"})
  void aTablesShortNameFindsTheFullOne(String name) {
    Report report =
        Texts.compare(
            TABLE + row(name), json("com.acme.io.Copy.loop"), full -> full.startsWith("com.acme"));
    assertThat(Texts.names(report)).containsExactly("com.acme.io.Copy.loop [avgt]");
    assertThat(report.suites().get(0).measured().imported().values())
        .extracting(ImportedScore::score)
        .containsExactly(2000.0, 2000.0);
  }

  @Test
  void aShortNameThatFitsTwoIsRefusedOnEitherSide() {
    String two = json("a.Copy.loop") + json("b.Copy.loop");
    assertThatThrownBy(() -> Texts.compare(two, row("Copy.loop")))
        .hasMessageContaining("ambiguous");
    assertThatThrownBy(() -> Texts.compare(row("Copy.loop"), two))
        .hasMessageContaining("ambiguous");
  }

  @Test
  void fullNamesMustBeEqual() {
    assertThatThrownBy(() -> Texts.compare(json("a.Copy.loop"), json("acme.Copy.loop")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no benchmark in common", "a.Copy.loop", "acme.Copy.loop");
  }

  @Test
  void whatASpreadsheetDidToAValueDoesNotPartTwoBenchmarks() {
    Report report =
        Texts.compare(
            json("a.B.c", "'params': {'x': 'true', 'y': '1.0'},"),
            "Benchmark,Mode,Score,Unit,Param: x,Param: y\na.B.c,avgt,2,us/op,TRUE,1\n");
    assertThat(Texts.names(report)).containsExactly("a.B.c [avgt, x=true, y=1.0]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Benchmark,Mode,Score,Unit,Param: n\na.B.c,avgt,2,us/op,\"1,000\"\n",
        "Benchmark;Mode;Score;Unit;Param: n\na.B.c;avgt;2,5;us/op;1.000\n",
        "Benchmark;Mode;Score;Unit;Param: n\na.B.c;avgt;2,5;us/op;1\u00a0000\n",
        "Benchmark;Mode;Score;Unit;Param: n\na.B.c;avgt;2.5;us/op;1'000\n",
        QUOTED_HEADING + "\"a.B.c\",\"avgt\",2.000000,\"us/op\",\"1,000\"\n",
        QUOTED_HEADING + "\"a.B.c\",\"avgt\",2,\"us/op\",1.00E+03\n",
        "\"Threads\"," + QUOTED_HEADING + "1.0,\"a.B.c\",\"avgt\",2.000000,\"us/op\",1000.0\n"
      })
  void aThousandFromASpreadsheetIsAThousandAndNotOne(String sheet) {
    Report report =
        Texts.compare(
            json("a.B.c", "'params': {'n': '1'},") + json("a.B.c", "'params': {'n': '1000'},"),
            sheet);
    assertThat(Texts.names(report)).containsExactly("a.B.c [avgt, n=1000]");
    assertThat(report.unmeasured().removed()).containsExactly("a.B.c [avgt, n=1]");
    assertThat(report.unmeasured().added()).isEmpty();
  }

  @Test
  void valuesThatJmhWroteMustBeEqual() {
    String csv = QUOTED_HEADING + "\"a.B.c\",\"avgt\",2.000000,\"us/op\",1.10\n";
    assertThatThrownBy(() -> Texts.compare(json("a.B.c", "'params': {'n': '1.1'},"), csv))
        .hasMessageContaining("no benchmark in common");
  }

  @Test
  void whatIsNotSelectedIsNeitherComparedNorListed() {
    Report report =
        Texts.compare(
            json("a.B.c") + json("a.B.d") + json("a.B.e"),
            json("a.B.c") + json("a.B.d") + json("a.B.f"),
            "a.B.c"::equals);
    assertThat(Texts.names(report)).containsExactly("a.B.c [avgt]");
    assertThat(report.unmeasured().added()).isEmpty();
    assertThat(report.unmeasured().removed()).isEmpty();
  }

  @Test
  void aFailureIsNeverAddedOrRemoved() {
    String other = json("com.acme.Copy.loop", "'params': {'size': '10'},");
    Report report = Texts.compare(other, Texts.log());
    assertThat(report.unmeasured().added()).isEmpty();
    assertThat(report.suites().get(1).failures())
        .extracting(Failure::name)
        .containsExactly(Suite.NEW);
    Report reverse = Texts.compare(Texts.log(), other + other.replace("loop", "broken"));
    assertThat(reverse.suites().get(1).failures())
        .extracting(Failure::name)
        .containsExactly(Suite.OLD);
    assertThat(reverse.suites().get(1).measured().imported()).containsOnlyKeys(Suite.NEW);
  }

  @Test
  void differencesOfTheJvmsAreNamedOnce() {
    String jvm = "'jvm': 'java', 'jdkVersion': '17', 'jmhVersion': '1.36', 'jvmArgs': [],";
    String before = json("a.B.c", jvm) + json("a.B.d", jvm);
    Report report =
        Texts.compare(
            before,
            before.replace("17", "21").replace("1.36", "1.37").replace("[]", "[\"-Xint\"]"));
    assertThat(Texts.codes(report.warnings())).containsExactly("unpaired", "environment-differs");
    assertThat(report.warnings().get(1).message())
        .containsOnlyOnce("17 for old and 21 for new")
        .contains("1.36", "1.37", "only new has the JVM flags -Xint");
  }

  @Test
  void aRolesTimeIsComparedInOneUnit() {
    Report report =
        Texts.compare(
            row("B.c") + row("B.c:reader"), row("B.c") + "B.c:reader avgt 5 3.000 us/op\n");
    ImportedScore reader =
        report.suites().get(0).measured().imported().get(Suite.NEW).secondary().get("reader");
    assertThat(reader.score() + " " + reader.unit()).isEqualTo("3000.0 ns/op");
  }

  @Test
  void aReportGivesTotalTimeOverTotalOperationsAndItsDoubts() {
    Report shape = Texts.read(json("a.B.c"));
    Suite like = shape.suites().get(0);
    List<Trial> trials = List.of(trial(0, 0, 10, 3), trial(0, 1, 30, 1), trial(1, 0, 20, 2));
    Trials.Builder packed = new Trials.Builder();
    trials.forEach(packed::add);
    Suite suite =
        Suite.of(
            like.identity(),
            new Measured(
                like.config(),
                like.definitions(),
                packed.build(),
                List.of(),
                Map.of(),
                List.of(),
                null,
                null),
            Traced.UNKNOWN,
            List.of(
                new Warning(
                    "memory-growing", "The JVM of c took new memory.", List.of(), Double.NaN)));
    String own =
        written(
            Report.of(
                false,
                shape.environment(),
                shape.analysis(),
                shape.origin(),
                shape.unmeasured(),
                List.of(),
                List.of(suite)));
    Report report = Texts.compare(own, json("a.B.c"));
    assertThat(report.suites().get(0).measured().imported().get(Suite.OLD).forkScores())
        .containsExactly(15, 20);
    assertThat(report.complete()).isFalse();
    assertThat(Texts.codes(report.suites().get(0).warnings())).contains("memory-growing");
    assertThat(Texts.read(own).suites().get(0).trials()).isEqualTo(trials);
  }

  private static Trial trial(int round, int index, double nanos, long operations) {
    return new Trial(round, index, List.of("c"), Map.of("c", nanos), Map.of("c", operations));
  }

  @Test
  void aComparisonGivesItsNewSide() {
    String own = written(Texts.compare(json("a.B.c"), json("a.B.c").replace("us/op", "ms/op")));
    Report report = Texts.compare(own, json("a.B.c"));
    assertThat(report.suites().get(0).measured().imported().get(Suite.OLD).score()).isEqualTo(2e6);
    assertThat(Texts.codes(report.warnings())).contains("new-side-used");
  }

  @Test
  void aReportOfANewerFormatIsRefused() {
    assertThatThrownBy(() -> Texts.read("{\"formatVersion\": 99, \"suites\": []}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(".data", "99");
  }
}
