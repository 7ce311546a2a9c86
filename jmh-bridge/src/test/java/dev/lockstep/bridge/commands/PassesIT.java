package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.bridge.internal.trace.Builds;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Changes that must not end in "Gate passed". Waits on the clock stand for work, so that the
 * differences dwarf any noise.
 */
@Tag("slow")
class PassesIT {
  private static final String QUICK = "-f 4 -i 4 -r 50ms -wi 2 -w 50ms";
  private static final String LIB =
      """
      class Lib { static void spin(long nanos) { for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {} } }
      """;

  @TempDir private Path folder;

  private Outcome compare(String source, Object... arguments) throws IOException {
    Builds builds = Builds.of(folder, source + LIB);
    return new Sandbox(folder)
        .run(
            Stream.concat(
                    Stream.of("compare", builds.older(), builds.newer()), Stream.of(arguments))
                .toArray());
  }

  private static String words(Outcome outcome) {
    return outcome.out().replaceAll("\\s+", " ");
  }

  @Test
  void aGroupsMethodIsJudgedAndNamedInResultFilesToo() throws IOException {
    Outcome outcome =
        compare(
                """
        @State(Scope.Group) public class Bench {
          @Benchmark @Group("rw") public void read() { Lib.spin(1000); }
          @Benchmark @Group("rw") public void write() { Lib.spin(«100_000|5_000_000»); }
        }
        """,
                QUICK,
                "--fail-on-slower 300%")
            .expectExit(1);
    Outcome files =
        new Sandbox(folder)
            .run(
                "compare",
                outcome.folder().resolve("jmh-result-old.json"),
                outcome.folder().resolve("jmh-result.json"),
                "--fail-on write=-50% --out",
                folder.resolve("files"))
            .expectExit(1);

    assertThat(words(outcome)).contains("Gate failed", "Bench.rw [2 threads] (its method write)");
    assertThat(outcome.file("junit.xml")).contains("<failure", "in its method write");
    assertThat(files.suite().definitions().get(0).groupMethods()).containsExactly("read", "write");
  }

  @Test
  void aGatedPercentileFailsWithAChartAndAnUnknownOneIsRefusedBeforeMeasuring() throws IOException {
    String source =
        """
        @State(Scope.Thread) @BenchmarkMode(Mode.SampleTime) public class Bench {
          int n;
          @Benchmark public void serve() { Lib.spin(«100_000|++n % 5 == 0 ? 3_000_000 : 50_000»); }
        }
        """;
    assertThat(compare(source, "--fail-on latency=5%").expectExit(2).err())
        .contains("'latency'", "cpu, p50");
    Outcome outcome = compare(source, QUICK, "--fail-on p90=100% --fail-on p50=100%").expectExit(1);

    assertThat(words(outcome))
        .contains("Gate on p90 failed", "Gate on p50 found no regression")
        .doesNotContain("passed:");
    assertThat(outcome.folder().resolve("Bench-serve-percentiles.png")).isNotEmptyFile();
  }

  @Test
  void workThatMovedToAnotherThreadIsStillSeenInWholeForks() throws IOException {
    Outcome outcome =
        compare(
                """
        @BenchmarkMode(Mode.AverageTime) public class Bench {
          static final Executor OWN = Executors.newSingleThreadExecutor(task -> { Thread thread = new Thread(task); thread.setDaemon(true); return thread; });
          @Benchmark public void place() throws Exception { «Blackhole.consumeCPU(20_000)|OWN.execute(() -> Blackhole.consumeCPU(400_000))»; Thread.sleep(2); }
        }
        """,
                QUICK,
                "--interleave forks --fail-on-slower 200%")
            .expectExit(1);

    assertThat(words(outcome)).contains("the CPU time of an operation rose", "much higher in cpu");
    assertThat(outcome.file("junit.xml")).contains("type=\"gate-failed\"");
  }

  @Test
  void aLostPartnerIsUndecidedUntilTheNewBenchmarksRunOnBothSides() throws IOException {
    String source =
        """
        @State(Scope.Thread) public class Bench {
          @State(Scope.Thread) public static class Rows { @Param("1") int rows; «|@Param("1") int workers;» }
          @Benchmark public void scan(Rows rows) { Work.scan(); }
          @Benchmark @BenchmarkMode(Mode.«Throughput|AverageTime») @Fork(jvmArgsAppend = "-Dsteps=«1|2»") public void mode() { Lib.spin(100_000); }
          «|@Benchmark public void fresh() {}»
        }
        class Work { static void scan() { Lib.spin(«100_000|5_000_000»); } }
        """;
    Outcome outcome =
        compare(source, QUICK, "--fail-on-slower 300% --strict --no-new-benchmarks").expectExit(3);

    assertThat(outcome.suite().mode()).isEqualTo(Mode.AVERAGE_TIME);
    assertThat(words(outcome))
        .contains(
            "Bench.scan [thrpt, rows=1].",
            "Gate undecided",
            "only old has -Dsteps=1; only new has -Dsteps=2");
    assertThat(outcome.file("junit.xml")).contains("type=\"lost-partner\"");
    assertThat(outcome.err()).contains("--new-benchmarks");
    assertThat(words(compare(source, "scan", QUICK, "--fail-on-slower 300%").expectExit(1)))
        .contains("Gate failed");
  }

  @Test
  void noFileAndNoLineHoldsASecretThatTheForkGets() throws IOException {
    String source =
        """
        public class Bench {
          @Benchmark @Fork(jvmArgsPrepend = "-Dapi.token=annotated-t0ken") public void good() { if (!System.getProperty("db.password").endsWith("sesame")) throw new Error(); }
          @Benchmark public void bad() { throw new IllegalStateException("refused " + System.getProperty("db.password") + «1|2»); }
        }
        """;
    List<String> flags =
        List.of(
            "-jvmArgsAppend", "-Ddb.password=open-sesame -Durl=https://me:url-pa55@example.org/");
    Outcome outcome = compare(source, "-f 1 -i 1 -r 1ms -wi 0", flags).expectExit(3);

    assertThat(outcome.report().suites())
        .extracting(suite -> suite.failures().size())
        .containsExactly(2, 0);
    assertThat(outcome.file("jmh.log"))
        .contains("-Ddb.password=***", "-Dapi.token=***", "refused ***");
    try (Stream<Path> files = Files.list(outcome.folder())) {
      for (Path file : files.toList()) {
        assertThat(
                Files.readString(file, StandardCharsets.ISO_8859_1) + outcome.out() + outcome.err())
            .as("%s", file)
            .doesNotContain("open-sesame", "annotated-t0ken", "url-pa55");
      }
    }
  }
}
