package dev.lockstep.bridge.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.Lockstep;
import dev.lockstep.bridge.Progress;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.reporters.ReportJson;
import dev.lockstep.reporters.Reporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

class LockstepIT {
  @TempDir Path folder;
  private String sharedTemporaryFolder;

  /** JMH's lock is in the temporary folder. */
  @BeforeEach
  void shareNoLock() throws IOException {
    sharedTemporaryFolder =
        System.setProperty("java.io.tmpdir", new Sandbox(folder).temporaryFolder().toString());
  }

  @AfterEach
  void restoreTemporaryFolder() {
    System.setProperty("java.io.tmpdir", sharedTemporaryFolder);
  }

  private Lockstep lockstep(String pattern, int rounds) {
    Options options =
        Program.briefly().include(pattern).forks(rounds).verbosity(VerboseMode.SILENT).build();
    return new Lockstep(options)
        .classPath(Build.of(dev.lockstep.bridge.commands.Pair.class).classPath())
        .out(folder.resolve("out"));
  }

  @Test
  @Tag("slow")
  void twoClassPathsAreScreenedAndCompared() {
    String classPath = Build.of(dev.lockstep.bridge.commands.Pair.class).classPath();
    Options options = new OptionsBuilder().include("clock").verbosity(VerboseMode.SILENT).build();
    Lockstep lockstep = new Lockstep(options).compare(classPath, classPath).screen();
    // A suspect that noise has made gets no longer than this.
    Report report = lockstep.budget(Duration.ofSeconds(1)).control(false).run();

    assertThat(report.kind()).isEqualTo(Report.Kind.COMPARE);
    assertThat(report.suites().get(0).measured().screening()).isNotNull();
  }

  @Test
  void runReturnsTheReportThatItWritesAndAnyReporterTakesIt() throws IOException {
    List<Progress> seen = new ArrayList<>();
    Report report =
        lockstep("Pair", 1)
            .seed(7)
            .analysis(AnalysisOptions.DEFAULTS.withReference("clock"))
            .onProgress(seen::add)
            .run();

    Suite suite = report.suites().get(0);
    assertThat(report.complete()).isTrue();
    assertThat(suite.config().seed()).isEqualTo(7);
    assertThat(suite.trials()).hasSize(2);
    assertThat(ReportJson.read(folder.resolve("out/report.json")).suites().get(0).trials())
        .isEqualTo(suite.trials());
    assertThat(seen)
        .extracting(Progress::suite, Progress::suiteNumber, Progress::suiteCount)
        .containsOnly(tuple(suite.name(), 1, 1));
    assertThat(seen).extracting(Progress::elapsed).isSorted();

    List<String> pairs = new ArrayList<>();
    Reporter own =
        given ->
            given
                .suites()
                .get(0)
                .comparisons()
                .forEach(pair -> pairs.add(pair.a() + "/" + pair.b()));
    own.write(report);
    assertThat(pairs).containsExactly("allocate/clock");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancellingOrInterruptingKeepsTheFinishedRounds(boolean interrupt) {
    Lockstep lockstep = lockstep("clock", 1000);
    Runnable stop = interrupt ? Thread.currentThread()::interrupt : lockstep::cancel;
    Report report =
        lockstep
            .onProgress(
                progress -> {
                  if (progress.rounds() == 1) {
                    stop.run();
                  }
                })
            .run();

    assertThat(Thread.interrupted()).isEqualTo(interrupt);
    assertThat(report.complete()).isFalse();
    assertThat(report.suites().get(0).trials()).hasSize(2);
    assertThat(folder.resolve("out/report.md")).exists();
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @Test
  void aRunThatIsCancelledAtOnceLeavesAnEarlierReport() throws IOException {
    Path earlier =
        Files.copy(
            Path.of("../docs/samples/synthetic-run.json"),
            Files.createDirectory(folder.resolve("out")).resolve("report.json"));
    String before = Files.readString(earlier);
    Lockstep lockstep = lockstep("Pair", 1);
    lockstep.cancel();

    assertThat(lockstep.run().complete()).isFalse();
    assertThat(earlier).hasContent(before);
  }

  @Test
  void badOptionsThrowBeforeAnythingIsWritten() {
    assertThatThrownBy(lockstep("Absent", 1)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No benchmark matches");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
