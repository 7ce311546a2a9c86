package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Stalling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run ends, leaves nothing behind, and names the true cause. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class EndingsIT extends OnForks {
  private final Build build = Build.of(Stalling.class);

  @Test
  void aHungForkIsNamedAndEndedWithTheBudgetAndItsStackIsReported() throws IOException {
    Outcome outcome =
        sandbox
            .run(
                "compare",
                build,
                build,
                ONE_ROUND,
                children(),
                "--new-jvm-args=-Dhangs=true --total-budget 12s")
            .expectExit(3);

    assertThat(outcome.err()).containsPattern("waiting for \\d+ s: Stalling.work \\(new\\)");
    assertThat(outcome.suite().failures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.name()).isEqualTo("new");
              assertThat(failure.message())
                  .contains("--total-budget", "\tat dev.lockstep.fixtures.Stalling.work");
            });
    assertThat(started()).isNotEmpty().noneMatch(EndingsIT::runs);

    Files.createFile(folder.resolve("children.go-on"));
    Outcome resumed =
        sandbox
            .run(
                "compare",
                build,
                build,
                ONE_ROUND,
                children(),
                "--new-jvm-args=-Dhangs=true --total-budget 5m --resume")
            .expectExit(0);
    assertThat(resumed.suite().failures()).isEmpty();
  }

  @Test
  void whatAKilledRunLeftGoesWithTheNextAndSoDoesWhatThatStarts() throws Exception {
    try (Child killed =
        sandbox.startJar(
            List.of(), "run", build, ONE_ROUND, children(), "-jvmArgsAppend -Dhangs=true")) {
      killed.awaitThat(() -> !started().isEmpty());
      assertThat(sandbox.run("run", build).expectExit(2).err())
          .contains("Another run of Lockstep", "--out");
      killed.handle().destroyForcibly();
      killed.await();
    }
    assertThat(started()).anyMatch(EndingsIT::runs);
    assertThat(sandbox.temporaryFolder().toFile().list()).hasSizeGreaterThan(1);

    sandbox.runJar("run", build, ONE_ROUND, children()).expectExit(0);

    assertThat(started()).hasSizeGreaterThan(2).noneMatch(EndingsIT::runs);
    assertThat(sandbox.temporaryFolder().toFile().list()).containsExactly("jmh.lock");
    assertThat(folder.resolve("lockstep-report/.lock-of-lockstep")).doesNotExist();
  }

  @Test
  void aSignalEndsACommandThatWaitsForAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    try (Child child = sandbox.startJar(List.of(), "report", pipe);
        OutputStream silent = Files.newOutputStream(pipe)) {
      child.handle().destroy();
      child.await().expectExit(3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "yes | \"$@\" report /dev/stdin # 2 # limit of 1 GB",
        "head -c 105000000 /dev/zero | tr '\\0' x > long.txt; \"$@\" report long.txt # 2 # limit of 100 MB",
        "\"$@\" --help > /dev/full # 3 # Cannot write to standard output",
        "\"$@\" --help | true # 0 # ''"
      })
  void aLimitIsNamed(String script, int exit, String message) throws Exception {
    List<String> command = new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", script, "bash"));
    command.addAll(sandbox.jarCommand(List.of("-Xmx256m")));
    try (Child child = sandbox.start(command)) {
      assertThat(child.await().expectExit(exit).err()).contains(message);
    }
  }

  @Test
  void chartsLeaveNothingInTheHomeFolder() throws Exception {
    Path report = Path.of("../docs/samples/array-sum.json").toAbsolutePath();
    try (Child child = sandbox.startJar(List.of("-Duser.home=?"), "report", report)) {
      assertThat(child.await().expectExit(0).folder().toFile().list())
          .anyMatch(name -> name.endsWith(".png"));
    }
    assertThat(folder.resolve("?")).doesNotExist();
  }

  private List<String> children() {
    return List.of("-jvmArgsAppend", "-Dchildren=" + folder.resolve("children"));
  }

  private List<String> started() throws IOException {
    Path file = folder.resolve("children");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private static boolean runs(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).filter(OnForks::runs).isPresent();
  }
}
