package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Faults;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class FaultsIT extends OnForks {
  private final Build build = Build.of(Faults.class);

  @Test
  void eachFaultIsListedWithItsOwnMessageAndTheOthersFinish() throws Exception {
    Outcome outcome =
        sandbox.runJar("run", build, SHORT, "--rounds 2", IN_TURNS, traced()).expectExit(3);
    Suite suite = outcome.suite();
    Map<String, String> expected =
        Map.ofEntries(
            Map.entry("inSetup", "no database"),
            Map.entry("inWarmup", "too cold"),
            Map.entry("inMeasurement", "too warm"),
            Map.entry("inTeardown", "wrong checksum"),
            Map.entry("inInitializer", "not a size"),
            Map.entry(
                "wrapped",
                "java.lang.IllegalStateException: the real reason, which caused java.lang.RuntimeException: cannot load (jmh.log has the whole trace)"),
            Map.entry("unserializable", "holds a context"),
            Map.entry("exits", "exit code 7"),
            Map.entry("halts", "before the benchmark had finished"),
            Map.entry("crashes", "crashed"),
            Map.entry("leaks", "OutOfMemoryError"),
            Map.entry("badFlag", "NoSuchFlag"),
            Map.entry("hangs", "Timed out"));
    assertThat(suite.failures())
        .extracting(Failure::name)
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    assertThat(suite.failures())
        .allSatisfy(
            failure ->
                assertThat(failure.message().lines().findFirst().orElseThrow())
                    .contains(expected.get(failure.name())));
    assertThat(suite.functions())
        .extracting(FunctionResult::name, function -> function.distribution().sampleSize())
        .containsExactly(tuple("floods", 6), tuple("slowSetup", 6), tuple("sound", 6));
    assertThat(outcome.report().complete()).isTrue();
    assertThat(
            List.of(
                outcome.out(),
                outcome.file("junit.xml"),
                outcome.file("report.md"),
                outcome.file("report.html")))
        .allMatch(text -> text.contains("too warm") && text.contains("the real reason"));

    assertThat(outcome.out() + outcome.err()).doesNotContain("flood flood");
    String log = outcome.file("jmh.log");
    assertThat(log.length()).isLessThan(2_000_000);
    assertThat(List.of("bytes left out", "about to hang")).allMatch(log::contains);
    assertThat(log).contains("Caused by: java.lang.IllegalStateException: \nthe real\nreason");

    assertThat(trace.events("setup"))
        .isNotEmpty()
        .flatMap(event -> List.of(event.pid(), Long.valueOf(event.detail())))
        .noneMatch(pid -> ProcessHandle.of(pid).filter(OnForks::runs).isPresent());
  }

  @Test
  void aFaultOfItsOwnIsNotBlamedOnTheOtherForks() throws IOException {
    Suite suite = sandbox.run("run", build, "inSetup sound", ONE_ROUND).expectExit(3).suite();
    assertThat(suite.failures()).extracting(Failure::name).containsExactly("inSetup");
    assertThat(suite.warnings())
        .noneMatch(warning -> warning.message().contains("beside the others"));
    assertThat(function(suite, "sound").distribution().sampleSize()).isEqualTo(3);
  }

  @Test
  void failOnErrorStopsAtTheFirstFailure() throws IOException {
    Report report =
        sandbox
            .run(
                "run",
                build,
                "inMeasurement sound -foe true -bm thrpt,avgt --rounds 3",
                SHORT,
                IN_TURNS,
                traced())
            .expectExit(3)
            .report();
    assertThat(report.complete()).isFalse();
    assertThat(report.suites())
        .flatMap(Suite::failures)
        .extracting(Failure::name)
        .containsExactly("inMeasurement");
    assertThat(trace.events("setup")).hasSize(2);
  }
}
