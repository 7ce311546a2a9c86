package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Stoppable;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to a run from outside, while a fork of its second round waits in its turn. */
@EnabledOnOs(OS.LINUX)
class DisturbancesIT extends OnForks {
  private final Build build = Build.of(Stoppable.class);

  @ParameterizedTest
  @ValueSource(strings = {"-TERM ", "-INT -"})
  void aSignalToTheProcessOrItsGroupReportsTheFinishedRounds(String signal) throws Exception {
    // A shell's background job ignores SIGINT, and so do its children unless they are told not to.
    try (Child child = startAndWait("setsid", "env", "--default-signal=INT")) {
      List<ProcessHandle> family = child.handle().descendants().toList();
      assertThat(
              new ProcessBuilder("sh", "-c", "kill " + signal + child.handle().pid())
                  .start()
                  .waitFor())
          .isZero();
      Outcome outcome = child.await().expectExit(3);
      assertHasOnlyTheFirstRound(outcome.report());
      assertThat(outcome.out()).contains("work");
      assertThat(family).hasSize(3).noneMatch(OnForks::runs);
      assertThat(sandbox.temporaryFolder().toFile().list()).containsExactly("jmh.lock");
    }
  }

  @Test
  void afterKill9EveryJvmEndsAndTheSavedReportOpens() throws Exception {
    try (Child child = startAndWait()) {
      List<ProcessHandle> family = child.handle().descendants().toList();
      child.handle().destroyForcibly();
      long deadline = System.nanoTime() + Duration.ofSeconds(5).toNanos();
      while (family.stream().anyMatch(OnForks::runs) && System.nanoTime() < deadline) {
        Thread.sleep(20);
      }
      List<ProcessHandle> left = family.stream().filter(OnForks::runs).toList();
      left.forEach(ProcessHandle::destroyForcibly);
      assertThat(family).hasSize(3);
      assertThat(left).isEmpty();
      assertHasOnlyTheFirstRound(
          sandbox
              .run(
                  "report",
                  child.reportFolder().resolve("report.json"),
                  "--out",
                  folder.resolve("again"))
              .expectExit(3)
              .report());
    }
  }

  @Test
  void aHostThatDiesFailsItsForksAndLeavesNoneBehind() throws Exception {
    try (Child child = startAndWait()) {
      List<ProcessHandle> family = child.handle().descendants().toList();
      child.handle().children().forEach(ProcessHandle::destroyForcibly);
      Suite suite = child.await().expectExit(3).suite();
      assertThat(suite.failures())
          .extracting(Failure::message)
          .singleElement()
          .asString()
          .contains("host JVM ended");
      assertThat(family).noneMatch(OnForks::runs);
    }
  }

  @Test
  @Tag("slow")
  void aStrangerASecondRunAndAFullLogChangeNothing() throws Exception {
    try (Child child = startAndWait()) {
      Path log = folder.resolve("lockstep-report/jmh.log");
      Files.delete(log);
      Files.createSymbolicLink(log, Path.of("/dev/full"));
      assertThat(sandbox.run("run", build, "--out", folder.resolve("second")).expectExit(2).err())
          .contains("holds the lock", "jmh.ignoreLock");
      int port = loopbackPortOf(child.handle());
      try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), port);
          Socket guessing = new Socket(InetAddress.getLoopbackAddress(), port)) {
        guessing.getOutputStream().write("0".repeat(32).getBytes(StandardCharsets.US_ASCII));
        assertThat(guessing.getInputStream().read()).isEqualTo(-1);
        Files.createFile(folder.resolve("go-on"));
        Outcome outcome = child.await().expectExit(0);
        assertThat(outcome.suite().trials()).hasSize(6);
        assertThat(outcome.err()).containsOnlyOnce("Cannot save");
        assertThat(silent.getInputStream().read()).isEqualTo(-1);
      }
    } finally {
      Files.delete(folder.resolve("lockstep-report/jmh.log"));
    }
  }

  @Test
  void aLockFileThatCannotBeOpenedIsToldFromOneThatIsHeld() throws IOException {
    // Root may write to any file, but nobody can open a folder for writing.
    Files.createDirectory(sandbox.temporaryFolder().resolve("jmh.lock"));
    assertThat(sandbox.run("run", build).expectExit(2).err())
        .contains("belongs to the user")
        .doesNotContain("holds the lock");
  }

  private Child startAndWait(String... wrapper) throws Exception {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.addAll(
        sandbox.jarCommand(List.of(), "run", build, SHORT, "--rounds 2", IN_TURNS, traced()));
    Child child = sandbox.start(command);
    try {
      child.awaitThat(() -> !trace.events("waiting").isEmpty());
      return child;
    } catch (AssertionError e) {
      child.close();
      throw e;
    }
  }

  private static void assertHasOnlyTheFirstRound(Report report) {
    assertThat(report.complete()).isFalse();
    assertThat(report.hasFailures()).isFalse();
    assertThat(report.suites())
        .flatMap(Suite::trials)
        .extracting(Trial::round)
        .containsExactly(0, 0, 0);
  }

  /** Returns the one port that this very process listens on, which must be on loopback. */
  private static int loopbackPortOf(ProcessHandle process) throws IOException {
    Path proc = Path.of("/proc/" + process.pid());
    Set<String> own = new HashSet<>();
    for (File descriptor : proc.resolve("fd").toFile().listFiles()) {
      try {
        own.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (IOException ignored) {
        // It was closed meanwhile, so it was not the listener.
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table :
        Stream.of("net/tcp", "net/tcp6").map(proc::resolve).filter(Files::exists).toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.strip().split(" +", -1))
          .filter(row -> row[3].equals("0A") && own.contains("socket:[" + row[9] + "]"))
          .forEach(row -> addresses.add(row[1]));
    }
    assertThat(addresses).singleElement().asString().matches("(0{16}FFFF0000)?0100007F:\\w+");
    return Integer.parseInt(addresses.get(0).replaceAll(".*:", ""), 16);
  }
}
