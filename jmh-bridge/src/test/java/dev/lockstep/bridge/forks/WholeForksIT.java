package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.fixtures.Profiled;
import dev.lockstep.fixtures.Unsociable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("slow")
class WholeForksIT extends OnForks {
  private final Build build = Build.of(Unsociable.class);

  @Test
  void forksThatNeedTheSamePortRunOneAfterAnother() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    assertThat(whyWholeForks("Port", ONE_ROUND, traced("-Dport=" + port)))
        .contains("BindException");
  }

  @Test
  void forksThatNeedTheSameLockRunOneAfterAnotherEvenWithFailOnError() throws IOException {
    assertThat(
            whyWholeForks("Lock -foe true", ONE_ROUND, traced("-Dlock=" + folder.resolve("store"))))
        .contains("the store is locked");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void forksThatOverwriteEachOthersDataRunOneAfterAnother() throws IOException {
    assertThat(
            whyWholeForks(
                "Data --rounds 1 -wi 1 -w 500ms -i 2 -r 10ms",
                traced("-Ddata=" + folder.resolve("rows.bin"))))
        .contains("both read the file rows.bin");
  }

  @Test
  void aForkThatBurnsCpuWhileItWaitsRunsAlone() throws IOException {
    assertThat(whyWholeForks("Burner --rounds 1 -wi 1 -w 10ms -i 25 -r 30ms", traced("-Xint")))
        .contains("burns used");
  }

  @Test
  void aForkWithAConcurrentCollectorAtWorkRunsAlone() throws IOException {
    Suite suite =
        sandbox
            .run(
                "run",
                Build.of(Profiled.class),
                "-p bytes=100000 --rounds 1 -wi 1 -w 10ms -i 4 -r 100ms",
                "-jvmArgsAppend -XX:+UseZGC -jvmArgsAppend -Xmx32m")
            .expectExit(0)
            .suite();
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(message(suite.warnings(), "whole-forks")).contains("has a concurrent collector");
  }

  @Test
  void heapsThatWouldNotFitTogetherRunOneAfterAnother() throws IOException {
    // The heap is never touched, so this takes little memory.
    String heap = "-Xms" + Machine.availableBytes() / 2 / 1_000_000 + "m";
    assertThat(whyWholeForks("Lock", ONE_ROUND, traced(heap, "-Dlock=" + folder.resolve("store"))))
        .contains("GB of memory");
  }

  @Test
  void aHundredFunctionsAreNotStartedTogether() throws IOException {
    // Every size fails, so -foe ends the run with the first function's fork.
    String sizes =
        IntStream.rangeClosed(1, 100).mapToObj(size -> "-" + size).collect(Collectors.joining(","));
    Outcome outcome =
        sandbox
            .run(
                "run",
                Build.of(Profiled.class),
                "--across bytes -foe true -p bytes=" + sizes,
                ONE_ROUND)
            .expectExit(3);
    assertThat(message(outcome.suite().warnings(), "whole-forks")).contains("100 JVMs");
    assertThat(outcome.file("jmh.log").lines().filter(line -> line.startsWith("# Fork:")))
        .hasSizeBetween(1, 2);
  }

  private String whyWholeForks(Object... arguments) throws IOException {
    Suite suite =
        sandbox
            .run(Stream.concat(Stream.of("run", build), Stream.of(arguments)).toArray())
            .expectExit(0)
            .suite();
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(suite.functions())
        .hasSize(2)
        .allMatch(function -> function.distribution().sampleSize() == suite.config().trials());
    return message(suite.warnings(), "whole-forks");
  }
}
