package dev.lockstep.reporters;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.compare;
import static dev.lockstep.reporters.SampleReports.gate;
import static dev.lockstep.reporters.SampleReports.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A verdict that the analysis withholds looks neither sure nor passed, in any format. */
class WithheldVerdictTest {
  @TempDir Path folder;

  static Stream<Arguments> reasons() {
    return Stream.of(
        Arguments.of(builds("a.B.m", 1000, 20).batchSizes(100, 1), "not gated", "old 100, new 1"),
        Arguments.of(
            builds("a.B.m", 1000, 20).warning("schedule-untrusted", "A queue drains."),
            "is not ruled out (see warning)",
            "A queue drains."));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("reasons")
  void aGateIsUndecidedAndSaysWhy(SampleSuite suite, String outcome, String cause)
      throws IOException {
    Report report = compare(gate(0.05), suite, builds("a.B.same", 100, 100));
    Map<String, String> formats = Formats.of(report, Style.PLAIN, folder);
    assertThat(formats)
        .allSatisfy(
            (format, text) ->
                assertThat(text)
                    .as(format)
                    .contains(
                        "1 of 2 benchmarks is undecided", "inconclusive", "(see warning)", cause)
                    .contains("Geometric mean of those that can be judged")
                    .doesNotContain("Gate passed", "is faster", "[-9"));
    assertThat(formats.get("xUnit"))
        .containsOnlyOnce("<error")
        .contains(outcome + "; no verdict is given, because")
        .doesNotContain("<failure");
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("reasons")
  void theConsoleGivesTheReasonOnce(SampleSuite suite, String outcome, String cause)
      throws IOException {
    for (Report report :
        List.of(
            run(suite),
            compare(gate(0.05), suite),
            compare(gate(0.05), suite, builds("a.B.same", 100, 100)))) {
      StringBuilder console = new StringBuilder();
      Reporters.simple(console, Style.PLAIN).write(report);

      assertThat(console.toString().replaceAll("\\s+", " "))
          .containsOnlyOnce(cause)
          .doesNotContain("no verdict is given, because");
    }
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("reasons")
  void aRunHasNoWinner(SampleSuite suite) throws IOException {
    assertThat(Formats.of(run(suite), Style.PLAIN, folder))
        .allSatisfy(
            (format, text) ->
                assertThat(text)
                    .as(format)
                    .contains("No clear winner: new cannot be judged against old")
                    .doesNotContain("is fastest", "× slower", "× faster"));
  }
}
