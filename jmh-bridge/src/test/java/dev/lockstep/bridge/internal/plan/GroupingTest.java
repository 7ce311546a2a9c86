package dev.lockstep.bridge.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.agent.Annotations;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.OtherSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupingTest {
  @Test
  void classModeParametersAndThreadsSetSuitesApart() {
    Plan plan =
        Plans.run(
            "",
            sized("p.A.a"),
            sized("p.A.b"),
            Plans.with(sized("p.A.c"), b -> b.threads = 2),
            Plans.benchmark("p.B.a"));
    assertThat(Plans.outline(plan))
        .containsExactly(
            "p.A [avgt, size=1] [a, b]",
            "p.A [avgt, size=2] [a, b]",
            "p.A [avgt, size=1, 2 threads] [c]",
            "p.A [avgt, size=2, 2 threads] [c]",
            "p.B [avgt] [a]");
  }

  @Test
  void flagsSelectBenchmarksModesAndValuesOnceEach() {
    Plan plan =
        Plans.run(
            "A -e b$ -bm ss,thrpt -p size=5,5", sized("p.A.a"), sized("p.A.b"), sized("p.B.a"));
    assertThat(Plans.outline(plan))
        .containsExactly("p.A [thrpt, size=5] [a]", "p.A [ss, size=5] [a]");
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void acrossMakesValuesTheFunctionsAndLeavesOtherBenchmarksAsTheyAre() {
    Settings across = OtherSettings.of(null, null, "size", null);
    assertThat(
            Plans.outline(
                Plans.run(
                    "-p size=7,@@null",
                    across,
                    sized("p.A.a"),
                    Plans.benchmark("p.B.a"),
                    Plans.benchmark("p.B.b"))))
        .containsExactly("p.A.a [avgt] [7, size=@@null]", "p.B [avgt] [a, b]");
  }

  @Test
  void threadsAreRoundedUpToWholeGroups() {
    assertThat(
            Plans.run("-t 4", Plans.with(Plans.benchmark("p.A.g"), b -> b.groupSize = 3))
                .suites()
                .get(0)
                .threads())
        .isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"batchSize", "operationsPerInvocation", "jvmArgsAppend", "jvm"})
  void nothingIsSubtractedWhereFunctionsDifferInTheirOverhead(String setting) {
    SuitePlan suite =
        Plans.run("", Plans.benchmark("p.A.a"), with(Plans.benchmark("p.A.b"), setting, 8))
            .suites()
            .get(0);
    assertThat(suite.functions()).extracting(FunctionPlan::baseline).containsOnlyNulls();
    assertThat(suite.warnings()).extracting(Warning::code).containsOnlyOnce("not-subtracted");
  }

  @ParameterizedTest
  @CsvSource({"batchSize, -bs", "operationsPerInvocation, -opi"})
  void aGateIsRefusedIfOnlyBuildsThatCountDifferentlyAreLeft(String count, String flag) {
    Annotations same = Plans.benchmark("p.A.same");
    List<Catalogue> builds =
        List.of(
            Plans.catalogue("old", "1.37", with(Plans.benchmark("p.A.a"), count, 100), same),
            Plans.catalogue("new", "1.37", with(Plans.benchmark("p.A.a"), count, 1000), same));
    AnalysisOptions gate = AnalysisOptions.DEFAULTS.withFailOnSlower(0.05);

    assertThat(Plans.plan("", Plans.DEFAULTS, gate, builds).suites()).hasSize(2);
    assertThat(Plans.plan("-e same", Plans.DEFAULTS, builds).suites()).hasSize(1);
    assertThatThrownBy(() -> Plans.plan("-e same", Plans.DEFAULTS, gate, builds))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.A.a", "old 100, new 1000", flag);
    assertThat(Plans.plan("-e same " + flag + " 10", Plans.DEFAULTS, gate, builds).totalGated())
        .isOne();
  }

  @Test
  void perfIsRefusedUnlessTheWarmupHasAFixedLength() {
    Catalogue plain = Plans.catalogue("", "1.37", Plans.benchmark("p.A.a"));
    List<Catalogue> profiled =
        List.of(new Catalogue(plain.side(), "1.37", plain.benchmarks(), List.of("perf"), Set.of()));

    assertThatThrownBy(() -> Plans.plan("", Plans.DEFAULTS, profiled))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--as-annotated");
    assertThat(Plans.plan("-wi 3", Plans.DEFAULTS, profiled).suites()).hasSize(1);
  }

  @Test
  void aComparisonPairsByIdentityAndGivesAnotherJmhItsOwnBaseline() {
    Plan plan =
        Plans.plan(
            "",
            Plans.DEFAULTS,
            List.of(
                Plans.catalogue(
                    "old", "1.26", Plans.benchmark("p.A.kept"), Plans.benchmark("p.A.gone")),
                Plans.catalogue(
                    "new", "1.37", Plans.benchmark("p.A.fresh"), Plans.benchmark("p.A.kept"))));
    assertThat(Plans.outline(plan)).containsExactly("p.A.kept [avgt] [old, new]");
    assertThat(plan.removed()).containsExactly("p.A.gone [avgt]");
    assertThat(plan.added()).containsExactly("p.A.fresh [avgt]");
    assertThat(plan.suites().get(0).functions())
        .extracting(FunctionPlan::baseline)
        .containsExactly("@@null", "@@null/new");
  }

  @Test
  void aParameterThatNoBenchmarkHasIsWarnedOf() {
    assertThat(Plans.run("-p sise=3 -p size=3", sized("p.A.a")).warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .contains("for sise:", "Known parameters: size.");
  }

  @Test
  void aPatternThatMatchesNothingIsRefusedWithTheNearestNameFirst() {
    assertThatThrownBy(
            () ->
                Plans.run("Sortng", Plans.benchmark("p.Hashing.a"), Plans.benchmark("p.Sorting.a")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("names:\n  p.Sorting.a\n");
  }

  private static Annotations with(Annotations benchmark, String setting, int value) {
    switch (setting) {
      case "batchSize" -> benchmark.batchSize = value;
      case "operationsPerInvocation" -> benchmark.operationsPerInvocation = value;
      case "jvmArgsAppend" -> benchmark.jvmArgsAppend = List.of("-Dvalue=" + value);
      case "jvm" -> benchmark.jvm = "java" + value;
      default -> throw new IllegalArgumentException(setting);
    }
    return benchmark;
  }

  private static Annotations sized(String name) {
    return Plans.withParameter(Plans.benchmark(name), "size", "1", "2");
  }

  @ParameterizedTest
  @CsvSource({"25.0.1, false", "26-ea, true"})
  void fromJava26TheTurnstileGetsLeaveToWriteFinalFields(
      String version, boolean needed, @TempDir Path jdk) throws IOException {
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"");
    Annotations benchmark =
        Plans.with(Plans.benchmark("a.B.m"), one -> one.jvm = jdk.resolve("bin/java").toString());

    ForkSpec fork = Plans.run("", benchmark).suites().get(0).functions().get(0).fork();

    assertThat(fork.ownFlags().contains("--enable-final-field-mutation=ALL-UNNAMED"))
        .isEqualTo(needed);
  }
}
