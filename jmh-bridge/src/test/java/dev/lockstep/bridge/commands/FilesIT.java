package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that measure nothing. */
class FilesIT {
  @TempDir Path folder;

  private Outcome compare(String flags, double... after) throws IOException {
    return new Sandbox(folder)
        .run(
            "compare",
            ScoreFile.write(folder.resolve("old.json"), 100, 200),
            ScoreFile.write(folder.resolve("new.json"), after),
            flags);
  }

  @Test
  void onlyASlowdownBeyondTheGateIsExitOne() throws IOException {
    assertThat(compare("--fail-on-slower 5%", 110, 200).expectExit(1).file("junit.xml"))
        .containsOnlyOnce("<failure");
    compare("--fail-on-slower 15%", 110, 200).expectExit(0);
    compare("--fail-on-slower 5% -e m0", 110, 200).expectExit(0);
  }

  @Test
  void anUndecidedGateIsExitZeroUnlessItIsStrict() throws IOException {
    Outcome lenient = compare("--fail-on-slower 5%", 105, 200).expectExit(0);
    assertThat(List.of(lenient.out(), lenient.file("report.md"), lenient.file("report.html")))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("1 of 2 benchmarks is undecided")
                    .doesNotContain("Gate passed"));
    assertThat(lenient.file("junit.xml")).containsOnlyOnce("<skipped");
    assertThat(
            new Sandbox(folder)
                .run("report", lenient.folder().resolve("report.json"), "--strict")
                .expectExit(3)
                .err())
        .contains("Next:", "--strict");
    compare("--fail-on-slower 5% --strict", 105, 300).expectExit(1);
    assertThat(compare("--fail-on-slower 5% --strict", 100, 200).expectExit(0).out())
        .contains("Gate passed");
  }

  @Test
  void strictWithoutAGateIsRefusedBeforeAnythingIsMeasured() throws IOException {
    assertThat(compare("--strict", 100, 200).expectExit(2).err())
        .contains("--strict", "--fail-on-slower");
    assertThat(
            new Sandbox(folder)
                .run("run", Build.of(Pair.class, Sized.class), "--strict")
                .expectExit(2)
                .err())
        .contains("--strict applies to a gate");
  }

  @Test
  void aGateDoesNotPassOverABenchmarkWithoutAScore() throws IOException {
    Outcome gated = compare("--fail-on-slower 5%", 100, 0).expectExit(3);
    assertThat(gated.report().warnings()).extracting(Warning::code).contains("no-score");
    assertThat(gated.file("report.md")).contains("Gate undecided");
    assertThat(gated.file("junit.xml")).containsOnlyOnce("<error");
    compare("", 100, 0).expectExit(0);
  }

  @Test
  void aGateWithNothingToJudgeIsABadCall() throws IOException {
    Path one = ScoreFile.write(folder.resolve("one.json"), 100);
    assertThat(new Sandbox(folder).run("report", one, "--fail-on-slower 5%").expectExit(2).err())
        .contains("A gate needs", "--reference");
  }

  @Test
  void reportAnalysesAgainAndKeepsWhatIsNotGiven() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    Outcome first =
        sandbox.run("report", ScoreFile.write(folder.resolve("a.json"), 100, 110), "--alpha 0.01");
    assertThat(first.expectExit(0).suite().comparison("m1", "m0").orElseThrow().verdict())
        .isEqualTo(Verdict.SLOWER);

    Outcome second =
        sandbox.run(
            "report",
            first.folder().resolve("report.json"),
            "--threshold 20% --reference m1 --correction none --no-subtract --reporter none");

    assertThat(second.expectExit(0).out()).isEmpty();
    assertThat(second.report().analysis())
        .isEqualTo(
            AnalysisOptions.DEFAULTS
                .withAlpha(0.01)
                .withThreshold(0.2)
                .withCorrection(AnalysisOptions.Correction.NONE)
                .withSubtract(false)
                .withReference("m1"));
    assertThat(second.suite().comparison("m0", "m1").orElseThrow().verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLogInThePlainLocaleGetsAsciiWithoutColour() throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    ScoreFile.write(folder.resolve("a.json"), 1000, 2000);
    List<String> command = new ArrayList<>(List.of("env", "LC_ALL=C"));
    command.addAll(sandbox.jarCommand(List.of(), "report a.json"));
    try (Child child = sandbox.start(command)) {
      assertThat(child.await().expectExit(0).out())
          .contains("+/-", "slower")
          .matches("[ -~\\n]+")
          .doesNotContain("?");
    }
  }

  @Test
  void throughputIsPairedWithAverageTimeAndAParameterCanMakeTheFunctions(@TempDir Path own)
      throws IOException {
    String head = "Benchmark,Mode,Threads,Samples,Score,Score Error (99.9%),Unit,Param: size\n";
    Path before =
        Files.writeString(
            own.resolve("old.csv"),
            head
                + "a.B.m,thrpt,2,10,20.000,0.010,ops/us,1\na.B.m,thrpt,2,10,10.000,0.010,ops/us,2\n");
    Path after =
        Files.writeString(own.resolve("new.csv"), head + "a.B.m,avgt,2,10,300.000,0.010,ns/op,1\n");

    Outcome paired = new Sandbox(own).run("compare", before, after).expectExit(0);
    assertThat(paired.suite().comparisons().get(0).ratio()).isCloseTo(3, within(1e-9));
    assertThat(paired.out()).contains("Not compared, since new has the method only with other");
    assertThat(
            new Sandbox(own)
                .run("report", before, "--across size")
                .expectExit(0)
                .suite()
                .functions())
        .extracting(FunctionResult::name)
        .containsExactly("1", "2");
  }

  @Test
  void aReportOfAnotherFileMovesTheLastMeasurementAside() throws IOException {
    Outcome first = compare("", 110, 200).expectExit(0);
    String measurement = first.file("report.json");
    Sandbox sandbox = new Sandbox(folder);

    assertThat(sandbox.run("report", first.folder(), "--alpha 0.05").expectExit(0).err())
        .doesNotContain("earlier");
    Outcome second =
        sandbox.run("report", ScoreFile.write(folder.resolve("other.json"), 5, 6)).expectExit(0);

    assertThat(second.err()).containsOnlyOnce("Moved the measurement");
    assertThat(first.folder().resolve("earlier").toFile().listFiles())
        .singleElement()
        .satisfies(
            moved -> assertThat(moved.toPath().resolve("report.json")).hasContent(measurement));
  }

  @ParameterizedTest
  @ValueSource(strings = {"report.md", "report.json", "jmh.log", "rounds.jsonl"})
  void aFileOfTheUsersInTheFolderIsNamedBeforeAnythingIsMeasured(String name) throws IOException {
    Path out = Files.createDirectory(folder.resolve("mine"));
    Files.writeString(out.resolve(name), "mine");

    Outcome outcome =
        new Sandbox(folder)
            .run("run", Build.of(Pair.class, Sized.class), "--out", out)
            .expectExit(2);

    assertThat(outcome.err()).contains(name, "--out");
    assertThat(out.toFile().list()).containsExactly(name);
    assertThat(out.resolve(name)).hasContent("mine");
  }
}
