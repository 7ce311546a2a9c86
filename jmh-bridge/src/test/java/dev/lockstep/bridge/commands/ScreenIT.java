package dev.lockstep.bridge.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.bridge.internal.importer.ResultFiles;
import dev.lockstep.bridge.internal.schedule.RunLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenIT {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aKilledScreenIsResumedWithTheReadingsThatItHad() throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    Build build = Build.of(Pair.class, Sized.class);
    // No reading comes near these margins, so nothing is tested. Without a limit of its own, the
    // CPU time of so short a round would now and then make a suspect.
    Object[] command = {
      "compare",
      build,
      build,
      "Sized --screen --resume --no-jvm-tuning",
      "--fail-on-slower 100000000% --fail-on cpu=100000000%",
      Pair.BRIEFLY
    };
    Path out = folder.resolve("lockstep-report");
    Path log = out.resolve(RunLog.NAME);
    try (Child child = sandbox.startJar(List.of(), command)) {
      child.awaitThat(
          () ->
              Files.exists(log)
                  && Files.readString(log, ISO_8859_1).chars().filter(c -> c == '\n').count() > 1);
    }
    double[] reading =
        ResultFiles.read(out, notice -> {}).suites().get(0).measured().screening().oldNanos();

    Report report = sandbox.runJar(command).expectExit(0).report();
    assertThat(report.suites()).hasSize(2).allMatch(suite -> suite.measured().screening() != null);
    assertThat(report.suites().get(0).measured().screening().oldNanos()).startsWith(reading);
  }
}
