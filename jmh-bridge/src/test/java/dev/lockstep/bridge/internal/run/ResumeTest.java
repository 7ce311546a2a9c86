package dev.lockstep.bridge.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.read.ResultFiles;
import dev.lockstep.reporters.ReportJson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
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
    Path file = folder.resolve("report.json");
    Set<Long> sizes = new HashSet<>();
    killed.beforeLaunch = killAt(1950).andThen(count -> sizes.add(file.toFile().length()));
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);
    assertThat(ReportJson.read(file).suites().size()).isBetween(1700, 1949);

    SuiteScript resumed = new SuiteScript(2000, Map.of(1990, 1.15), folder).screening().resuming();
    resumed.flags = killed.flags;
    Report report = resumed.compare();
    assertThat(resumed.launches).hasSize(50).doesNotContainKey("p.C1949.m");
    assertThat(report.summary())
        .extracting(Summary::regressions, Summary::screened)
        .containsExactly(1, 1999);
    assertThat(sizes.stream().mapToLong(size -> size).sum()).isLessThan(15 * Files.size(file));
    assertThat(folder.resolve(".rounds")).doesNotExist();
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
        .allMatch(suite -> suite.measured().screening().oldNanos().length <= 2);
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
            "--screen (on only then)",
            "--trial-time (then not given, now 20ms)");
    assertThat(folder.resolve("report.json")).hasContent(before);
  }

  @Test
  void aKilledRunShowsEverySavedRoundAndADamagedFileCostsOne() throws Exception {
    SuiteScript killed = new SuiteScript(1, Map.of(), folder);
    killed.flags = "-f 40 -i 400 -r 10ms -wi 0";
    killed.beforeLaunch = killAt(32);
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);
    Path file = folder.resolve("report.json");
    assertThat(ReportJson.read(file).suites().get(0).config().rounds()).isLessThan(31);
    assertThat(ResultFiles.read(file).suites().get(0).config().rounds()).isEqualTo(32);

    for (File latest :
        folder.resolve(".rounds").toFile().listFiles((in, name) -> !name.contains("before"))) {
      Files.writeString(latest.toPath(), "");
    }
    Files.writeString(folder.resolve("jmh.log"), "earlier");
    SuiteScript resumed = new SuiteScript(1, Map.of(), folder).resuming();
    resumed.flags = killed.flags;
    assertThat(resumed.compare().complete()).isTrue();
    assertThat(launches(resumed)).isEqualTo(9);
    assertThat(resumed.said()).contains("is damaged");
    assertThat(folder.resolve("jmh.log")).hasContent("earlier");

    Files.writeString(file, Files.readString(file).substring(0, 1000));
    assertThatThrownBy(resumed::compare)
        .hasMessageContainingAll("cannot be read", "Leave out --resume");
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
