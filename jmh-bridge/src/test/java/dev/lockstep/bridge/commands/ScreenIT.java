package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.reporters.ReportJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenIT {
  @TempDir Path folder;

  @Test
  void aKilledScreenIsResumedWithTheReadingsThatItHad() throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    Build build = Build.of(Pair.class, Sized.class);
    // No reading comes near this margin, so nothing is tested.
    Object[] command = {
      "compare",
      build,
      build,
      "Sized --screen --resume --no-jvm-tuning --fail-on-slower 100000000%",
      Pair.BRIEFLY
    };
    Path file = folder.resolve("lockstep-report/report.json");
    try (Child child = sandbox.startJar(List.of(), command)) {
      child.awaitThat(() -> Files.exists(file));
    }
    double[] reading = ReportJson.read(file).suites().get(0).measured().screening().oldNanos();

    Report report = sandbox.runJar(command).expectExit(0).report();
    assertThat(report.suites()).hasSize(2).allMatch(Suite::onlyScreened);
    assertThat(report.suites().get(0).measured().screening().oldNanos()).isEqualTo(reading);
  }
}
