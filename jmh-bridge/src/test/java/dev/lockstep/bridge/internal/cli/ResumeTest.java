package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.importer.ResultFiles;
import dev.lockstep.bridge.internal.schedule.RunLog;
import dev.lockstep.reporters.ReportJson;
import dev.lockstep.reporters.internal.format.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir Path folder;

  private static IntConsumer killAt(int launch) {
    return count -> {
      if (count == launch) {
        throw new SuiteScript.Killed();
      }
    };
  }

  private static int launches(SuiteScript script) {
    return script.launches.values().stream().mapToInt(count -> count).sum();
  }

  @Test
  void aKilledRunGoesOnInTheMidstOfASuiteAsIfItHadNeverStopped() throws Exception {
    Supplier<SuiteScript> fixed =
        () -> {
          SuiteScript script = new SuiteScript(3, Map.of(1, 1.2), folder);
          script.flags = "-f 4 -i 3 -r 10ms -wi 0";
          return script;
        };
    Report unbroken = fixed.get().compare();
    SuiteScript killed = fixed.get();
    killed.beforeLaunch = killAt(6);
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);

    SuiteScript resumed = fixed.get();
    resumed.settings = OtherSettings.resuming(OtherSettings.seeded(OtherSettings.DEFAULTS, 99));
    Report report = resumed.compare();
    assertThat(resumed.launches).isEqualTo(Map.of("p.C1.m", 2, "p.C2.m", 4));
    assertThat(report.complete()).isTrue();
    assertThat(report.suites().stream().map(Suite::trials).toList())
        .isEqualTo(unbroken.suites().stream().map(Suite::trials).toList());

    SuiteScript again = fixed.get().resuming();
    assertThat(again.compare().summary()).isEqualTo(report.summary());
    assertThat(again.launches).isEmpty();
  }

  @Test
  void twoThousandBenchmarksLoseNoRoundAndWriteInProportion() throws Exception {
    SuiteScript killed = new SuiteScript(2000, Map.of(1990, 1.15), folder).screening();
    killed.flags = "-i 2 -r 10ms -wi 0";
    Path file = folder.resolve(RunLog.NAME);
    List<Long> sizes = new ArrayList<>();
    killed.beforeLaunch = killAt(1950).andThen(count -> sizes.add(file.toFile().length()));
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);
    assertThat(Files.readAllLines(file)).hasSize(1 + 1950);
    assertThat(sizes.get(1949) - sizes.get(1849))
        .isCloseTo(sizes.get(100) - sizes.get(0), withinPercentage(5));

    SuiteScript resumed = new SuiteScript(2000, Map.of(1990, 1.15), folder).screening().resuming();
    resumed.flags = killed.flags;
    Report report = resumed.compare();
    assertThat(resumed.launches).hasSize(50).doesNotContainKey("p.C1949.m");
    assertThat(report.summary())
        .extracting(Summary::regressions, Summary::screened)
        .containsExactly(1, 1999);
    assertThat(file).doesNotExist();
  }

  @Test
  void theSameCommandAgainAndAgainCompletesARunThatDoesNotFitItsBudget() throws Exception {
    Map<Integer, Double> slower = Map.of(0, 1.15, 30, 1.15, 39, 1.3);
    Report report;
    int commands = 0;
    do {
      SuiteScript script =
          new SuiteScript(40, slower, folder).within(Duration.ofSeconds(60)).resuming();
      report = script.compare();
      assertThat(launches(script)).isPositive();
    } while (!report.complete() && ++commands < 10);
    assertThat(commands).isBetween(1, 9);
    assertThat(report.summary().regressions()).isEqualTo(3);
    assertThat(report.suites())
        .allMatch(
            suite ->
                suite.measured().screening() == null
                    || suite.measured().screening().oldNanos().length <= 2);
  }

  @Test
  void aBuildIsKnownByItsContentAndWhatDiffersIsNamed(@TempDir Path builds) throws Exception {
    SuiteScript first = new SuiteScript(1, Map.of(), folder).screening();
    first.classPath = List.of(build(builds.resolve("here"), "one"));
    first.compare();

    SuiteScript moved = new SuiteScript(1, Map.of(), folder).screening().resuming();
    moved.classPath = List.of(build(builds.resolve("there"), "one"));
    assertThat(moved.compare().complete()).isTrue();

    SuiteScript other = new SuiteScript(2, Map.of(), folder).resuming();
    other.classPath = List.of(build(builds.resolve("here"), "two"));
    other.analysis = other.analysis.withFailOnSlower(0.1);
    other.flags = "-r 20ms";
    String before = Files.readString(folder.resolve("report.json"));
    assertThatThrownBy(other::compare)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "the old build",
            "the new build",
            "the selection of benchmarks",
            "--fail-on-slower (then 5%, now 10%)",
            "--screen (then given, now not given)",
            "--trial-time (-r) (then not given, now 0.02 s)");
    assertThat(folder.resolve("report.json")).hasContent(before);
  }

  private SuiteScript tenRounds() {
    SuiteScript script = new SuiteScript(1, Map.of(), folder);
    script.flags = "-f 10 -i 4 -r 10ms -wi 0";
    return script;
  }

  private void killAfter(int rounds) {
    SuiteScript killed = tenRounds();
    killed.beforeLaunch = killAt(rounds);
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);
  }

  @Test
  void aKillLeavesEveryRoundAndNoReportOfTheRunBefore() throws Exception {
    tenRounds().compare();
    Files.writeString(new OwnFiles(folder).claim("junit.xml"), "of the run before");

    killAfter(7);

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("earlier", "jmh.log", RunLog.NAME, OwnFiles.LIST);
    Report shown = ResultFiles.read(folder, notice -> fail(notice));
    assertThat(shown.suites().get(0).config().rounds()).isEqualTo(7);
    assertThat(shown.complete()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7})
  void aTornLineIsNamedAndCostsOneRound(int torn) throws Exception {
    killAfter(7);
    Path file = folder.resolve(RunLog.NAME);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.set(torn, lines.get(torn).substring(0, 100));
    Files.writeString(file, String.join("\n", lines));
    Files.writeString(folder.resolve("jmh.log"), "earlier");

    SuiteScript resumed = tenRounds().resuming();
    Report report = resumed.compare();

    assertThat(report.suites().get(0).trials()).hasSize(40);
    assertThat(launches(resumed)).isEqualTo(4);
    assertThat(resumed.said()).contains("line " + (torn + 1) + " is cut off or damaged");
    assertThat(folder.resolve("jmh.log")).hasContent("earlier");
  }

  @Test
  void aLineOfAnUnknownSuiteIsNamedAndABlankOneIsNot() throws Exception {
    killAfter(2);
    Path file = folder.resolve(RunLog.NAME);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.set(2, lines.get(2).replaceFirst("\"name\":\"", "$0x"));
    Files.writeString(file, String.join("\n", lines) + "\n\n");
    List<String> notices = new ArrayList<>();

    assertThat(ResultFiles.read(folder, notices::add).suites().get(0).measured().rounds())
        .hasSize(1);
    assertThat(notices).singleElement().asString().contains("line 3 is cut off or damaged");
  }

  @Test
  void aDamagedReportIsNotResumedAndNotLost() throws Exception {
    tenRounds().compare();
    Path file = folder.resolve("report.json");
    String half = Files.readString(file).substring(0, 1000);
    Files.writeString(file, half);

    assertThatThrownBy(tenRounds().resuming()::compare)
        .hasMessageContainingAll("cannot be read", "Leave out --resume");
    tenRounds().compare();

    assertThat(earlier()).singleElement().satisfies(moved -> assertThat(moved).hasContent(half));
  }

  @Test
  void forgettingToResumeMovesTheRoundsAsideAndSaysSo() throws Exception {
    killAfter(7);

    SuiteScript again = tenRounds();
    again.compare();

    assertThat(launches(again)).isEqualTo(10);
    assertThat(again.said()).containsOnlyOnce("--resume would have gone on");
    assertThat(ReportJson.read(earlier().get(0)).suites().get(0).config().rounds()).isEqualTo(7);
  }

  @Test
  void theLastTwentyMeasurementsAreKept() throws Exception {
    for (int seed = 1; seed <= 23; seed++) {
      SuiteScript script = tenRounds();
      script.settings = OtherSettings.seeded(script.settings, seed);
      script.compare();
      assertThat(script.said()).doesNotContain("--resume");
    }

    assertThat(earlier())
        .map(file -> ReportJson.read(file).suites().get(0).config().seed())
        .isEqualTo(LongStream.rangeClosed(3, 22).boxed().toList());
  }

  private List<Path> earlier() throws IOException {
    try (Stream<Path> folders = Files.list(folder.resolve("earlier"))) {
      return folders.sorted().map(one -> one.resolve("report.json")).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"META-INF/native/lib.so", "settings.txt"})
  void aNativeLibraryAndASecondFileOfOneNameBelongToTheBuild(String name, @TempDir Path builds)
      throws Exception {
    Path second = builds.resolve("second");
    Files.createDirectories(second.resolve("META-INF/native"));
    Files.writeString(second.resolve(name), "one");
    SuiteScript script = new SuiteScript(1, Map.of(), folder).screening().resuming();
    script.classPath = List.of(build(builds.resolve("first"), "one"), second);
    script.compare();

    Files.writeString(second.resolve(name), "two");
    assertThatThrownBy(script::compare).hasMessageContaining("the new build");
  }

  private static Path build(Path folder, String text) throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve("settings.txt"), text);
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF")).resolve("built-in"), folder.toString());
    return folder;
  }
}
