package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Edited;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.fixtures.Priced;
import dev.lockstep.fixtures.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The changes are thousandfold and the time is ample, so that a busy machine changes nothing. */
@Tag("slow")
class ExplainIT extends OnForks {
  private static final String PRICES = Prices.class.getName();
  private static final String MEASURE = "--rounds 5 -wi 2 -w 50ms -i 3 -r 50ms --no-subtract";
  private static final String EXPLAIN = "--explain --explain-time 2m";

  private final Build older = Build.of(Priced.class);

  @Test
  void aWaitIsGivenToItsMethodAndNeitherTheHarnessNorAFixtureIsInTheProfile() throws IOException {
    Build newer = edited("return amount & ~3;", "Thread.sleep(5); return amount;");
    Outcome outcome =
        sandbox.run("compare", older, newer, "rounds", MEASURE, IN_TURNS, EXPLAIN).expectExit(0);
    Profile profile = outcome.suite().measured().profile();

    assertThat(profile.methods().get(0))
        .returns(PRICES + ".round", Profile.Cost::name)
        .returns(true, Profile.Cost::changed)
        .returns(true, Profile.Cost::confident)
        .returns(Profile.WAITING, Profile.Cost::through);
    assertThat(profile.calls())
        .extracting(Profile.Call::name)
        .contains(Priced.class.getName() + ".rounds")
        .noneMatch(name -> name.contains("jmh") || name.contains("restock"));
    assertThat(outcome.suite().config().rounds()).isEqualTo(5);
    assertThat(outcome.suite().definitions())
        .noneMatch(one -> one.jvm().flags().toString().contains("Flight"));
    assertThat(outcome.out()).contains("Prices.round: ", "waiting");
    assertThat(profile.recordings()).hasSize(2).doesNotHaveDuplicates();
    profile.recordings().forEach(name -> assertThat(report(name)).isNotEmptyFile());
    assertThat(report("report.md")).content().contains("Prices.round");
    assertThat(report("report.html")).content().contains("<iframe");
  }

  @Test
  void moreAllocationFailsTheGateAfterAScreenAndItsSiteIsNamed() throws IOException {
    Build newer = edited("return \"label\";", "return new long[2];");
    Outcome outcome =
        sandbox
            .run(
                "compare",
                older,
                newer,
                "labels --screen --fail-on-allocation 5%",
                MEASURE,
                EXPLAIN)
            .expectExit(1);

    assertThat(outcome.suite().measured().screening().allocatesMore()).isTrue();
    assertThat(outcome.suite().measured().profile().allocations())
        .extracting(site -> List.of(site.name(), site.type()))
        .containsExactly(List.of(PRICES + ".label", "long[]"));
    assertThat(outcome.out()).contains("Allocation gate failed", "32 B/op");
    assertThat(report("junit.xml")).content().contains("type=\"gate-failed\"");
    assertThat(report("report.md")).content().contains("Allocation gate failed");
    assertThat(report("report.html")).content().contains("Allocation gate failed");

    Path before = Files.copy(report("jmh-result-old.json"), folder.resolve("before.json"));
    Path after = Files.copy(report("jmh-result.json"), folder.resolve("after.json"));
    sandbox.run("compare", before, after, "--fail-on-allocation 5%").expectExit(1);
    sandbox.run("compare", after, before, "--fail-on-allocation 5%").expectExit(0);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void withoutARecorderTheVerdictStandsAndTheReportSaysWhatWouldHelp() throws IOException {
    Path java =
        Files.writeString(
            folder.resolve("java"),
            """
        #!/bin/sh
        case "$*" in *StartFlightRecording*) echo "Unrecognized VM option 'StartFlightRecording'" >&2; exit 1;; esac
        exec '%s/bin/java' "$@"
        """
                .formatted(System.getProperty("java.home")));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Outcome outcome =
        sandbox.run("run", older, "labels|rounds", ONE_ROUND, EXPLAIN, "-jvm", java).expectExit(0);
    assertThat(outcome.suite().comparisons()).hasSize(1);
    assertThat(outcome.suite().measured().profile().note())
        .contains("no Java Flight Recorder", "-jvm");
  }

  @Test
  void theUsersOwnRecordingsOfTwoSidesAreKeptApart() throws IOException {
    Path dir = folder.resolve("flights");
    sandbox
        .run("compare", older, older, "labels", ONE_ROUND, List.of("-prof", "jfr:dir=" + dir))
        .expectExit(0);
    try (Stream<Path> files = Files.walk(dir)) {
      assertThat(files.filter(Files::isRegularFile).map(f -> dir.relativize(f).getName(0)))
          .containsExactlyInAnyOrder(Path.of("old"), Path.of("new"));
    }
  }

  @Test
  void aProfileNeedsNeitherAPlainTemporaryFolderNorJmhsOwnThreads() throws Exception {
    Sandbox odd = new Sandbox(Files.createDirectory(folder.resolve("a b,c")));
    Build newer = edited("return amount & ~3;", "Thread.sleep(5); return amount;");
    Outcome outcome =
        odd.runJar(
                "compare",
                older,
                newer,
                "rounds",
                MEASURE,
                IN_TURNS,
                EXPLAIN,
                "-jvmArgsAppend -Djmh.executor=FJP")
            .expectExit(0);

    assertThat(outcome.suite().measured().profile().methods().get(0).name())
        .isEqualTo(PRICES + ".round");
    assertThat(odd.temporaryFolder().toFile().list()).containsExactly("jmh.lock");
  }

  private Build edited(String was, String is) throws IOException {
    return Edited.of(older, Prices.class, Map.of(was, is));
  }

  private Path report(String name) {
    return folder.resolve("lockstep-report").resolve(name);
  }
}
