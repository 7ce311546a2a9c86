package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditLoopTest {
  @TempDir Path folder;

  private static SuiteScript asking(int count, Map<Integer, Double> ratios) {
    SuiteScript script = new SuiteScript(count, ratios, null);
    script.analysis = AnalysisOptions.DEFAULTS.withFailUnlessFaster(0.05);
    return script;
  }

  private static String lastLine(Report report) throws IOException {
    StringBuilder console = new StringBuilder();
    Reporters.simple(console, Style.PLAIN).write(report);
    return console.toString().lines().reduce((earlier, later) -> later).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, Keep: C0.m is 5% faster or more",
    "0.985, Discard: nothing is shown to be 5% faster",
    "1, Discard: nothing is shown to be 5% faster",
    "1.3, Discard: C0.m is slower"
  })
  void theFirstLooksTellAClearCaseEitherWay(double ratio, String line) throws Exception {
    Report report = asking(1, Map.of(0, ratio)).compare();

    assertThat(lastLine(report)).startsWith(line);
    assertThat(report.suites().get(0).config().rounds()).isBetween(3, 4);
    assertThat(report.outcome().status()).isEqualTo(line.startsWith("Keep") ? 0 : 1);
  }

  @Test
  void aSlowdownUndoesAGainAndEndsTheRun() throws Exception {
    Report report = asking(4, Map.of(0, 0.5, 1, 1.2)).compare();

    assertThat(lastLine(report)).startsWith("Discard: C1.m is slower");
    assertThat(report.unmeasured().notReached()).hasSize(2);
    assertThat(report.outcome().findings())
        .extracting(Outcome.Finding::code)
        .containsExactly("slower", "discard");
    assertThat(report.outcome().status()).isEqualTo(Outcome.FAILED);
  }

  @Test
  void theRatioSoFarIsToldFromTheFirstTrialsOn() throws Exception {
    SuiteScript script = asking(1, Map.of(0, 1.3));
    script.compare();

    assertThat(script.progress)
        .anyMatch(state -> state.soFar() != null)
        .allMatch(state -> (state.soFar() != null) == (state.rounds() >= 1 || state.checking()))
        .allMatch(state -> state.soFar() == null || Math.abs(state.soFar().ratio() - 1.3) < 0.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 64})
  void jobsScreenAndTestManySuitesToTheSameEndAndResume(int cpus) throws Exception {
    Supplier<SuiteScript> script =
        () -> {
          SuiteScript one = new SuiteScript(70, Map.of(3, 1.2, 50, 1.3), folder).screening();
          one.flags = "-i 3 -r 10ms -wi 2 -w 10ms";
          one.cpus = cpus;
          return one;
        };
    Report alone = script.get().compare();
    SuiteScript killed = script.get();
    killed.settings = OtherSettings.withJobs(killed.settings, cpus);
    killed.beforeLaunch =
        count -> {
          if (count == 74) {
            throw new SuiteScript.Killed();
          }
        };
    assertThatThrownBy(killed::compare).isInstanceOf(SuiteScript.Killed.class);
    SuiteScript resumed = script.get().resuming();
    resumed.settings = OtherSettings.withJobs(resumed.settings, cpus);

    Report report = resumed.compare();

    assertThat(report.complete()).isTrue();
    assertThat(report.summary().regressions()).isEqualTo(2);
    assertThat(report.suites().stream().map(Suite::trials).toList())
        .isEqualTo(alone.suites().stream().map(Suite::trials).toList());
  }
}
