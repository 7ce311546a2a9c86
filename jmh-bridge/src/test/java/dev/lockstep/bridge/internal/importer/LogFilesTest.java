package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogFilesTest {
  private static final String LOG = Texts.log();

  private static Suite suite(String log) {
    return Texts.read(log).suites().get(0);
  }

  @Test
  void forksAreReadWithoutTheWarmUpOnes() {
    ImportedScore score = Texts.score(LOG);
    assertThat(score.forkScores()).containsExactly(11_000, 14_000);
    assertThat(score.secondary().get("gc.alloc.rate.norm").forkScores()).containsExactly(16, 24);
    assertThat(score.secondary().get("gc.count").score()).isEqualTo(14);
    assertThat(suite(LOG).name()).isEqualTo("com.acme.Copy [avgt, size=10, 2 threads]");
    assertThat(Texts.read(LOG).environment().jdkVersion()).isEqualTo("17.0.9");
  }

  @Test
  void aFailureKeepsItsCauseWithoutTheLinesPrefix() {
    assertThat(suite(LOG.replaceAll("(?m)^", "[info] ")).failures())
        .singleElement()
        .satisfies(
            failure ->
                assertThat(failure.message())
                    .startsWith("java.lang.IllegalStateException: no buffer\n")
                    .doesNotContain("[info]"));
  }

  @Test
  void aForkThatDiesIsAFailure() {
    assertThat(suite(LOG.replace("<failure>", "<forked VM failed with exit code 137>")).failures())
        .singleElement()
        .satisfies(failure -> assertThat(failure.message()).contains("exit code 137"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Result: 42\n",
        "Error: took 5 us/op\nready\n",
        "Iteration 1: done\n",
        "no line break ",
        "<=========----> 75% EXECUTING [1m 5s]\n> :jmh\n",
        "<=========----> 75% EXECUTING [5s]> :jmh"
      })
  void whatIsPrintedIntoAnIterationChangesNothing(String output) {
    Suite suite = suite(LOG.replace("Iteration   1: 13", "Iteration   1: " + output + "13"));
    assertThat(suite.measured().imported().get("loop").forkScores())
        .containsExactly(11_000, 14_000);
    assertThat(suite.failures()).extracting(Failure::name).containsExactly("broken");
  }

  @ParameterizedTest
  @ValueSource(strings = {"...", "Iteration   1: 713.000 us/op"})
  void iterationsThatDoNotBearOutTheTableGiveNoForks(String line) {
    Suite suite = suite(LOG.replace("Iteration   1: 13.000 us/op", line));
    assertThat(suite.measured().imported().get("loop").forkScores()).isEmpty();
    assertThat(suite.measured().imported().get("loop").score()).isEqualTo(12_500);
    assertThat(Texts.codes(suite.warnings())).containsExactly("forks-unknown");
  }

  @Test
  void iterationsWhoseSpreadIsRoundedAwayGiveNoForks() {
    assertThat(Texts.score(LOG.replaceAll("1\\d\\.\\d{3}( us/op| ±)", "0.002$1")).forkScores())
        .isEmpty();
  }

  @Test
  void aHeaderAfterEachForkLineIsReadAsEarlyReleasesPrintIt() {
    String header = LOG.substring(0, LOG.indexOf("\n\n") + 1);
    String early =
        LOG.substring(header.length())
            .replaceAll("(?m)^.*Fork: (. of 2|1 of 1(?=\n.*99))\n", "$0" + header);
    assertThat(Texts.score(early).forkScores()).containsExactly(11_000, 14_000);
  }

  @Test
  void aLogWithoutItsTableIsCutOff() {
    Texts.assertRefused(LOG.substring(0, LOG.indexOf("# Fork: 2")), 31, "cut off");
    Texts.assertRefused(LOG.substring(0, LOG.indexOf("Copy.loop   ")), 71, "cut off", "Copy.loop");
  }

  @Test
  void aRunThatStoppedAtAFailureIsIncomplete() {
    Report report =
        Texts.read(
            LOG.substring(0, LOG.indexOf("# Run complete"))
                + "Benchmark had encountered error, and fail on error was requested\nERROR: aborted\n");
    assertThat(report.complete()).isFalse();
    assertThat(report.hasFailures()).isTrue();
    assertThat(report.suites().get(0).measured().imported().get("loop").forkScores())
        .containsExactly(11_000, 14_000);
  }

  @Test
  void runsWithOtherThreadsMayShareAFile() {
    assertThat(Texts.read(LOG + LOG.replace("2 threads", "4 threads")).suites())
        .extracting(suite -> suite.identity().threads())
        .containsExactly(2, 4);
  }

  @Test
  void aTableQuotedAboveItsLogCountsOnce() {
    assertThat(Texts.score(LOG.substring(LOG.indexOf("Benchmark    ")) + LOG).forkScores())
        .hasSize(2);
  }

  @Test
  void aFailureLosesTheValueOfAFlag() {
    Suite suite =
        suite(
            LOG.replace("-Xmx1g", "-Dlicense=abc-12345")
                .replace("no buffer", "abc-12345 has expired"));

    assertThat(suite.failures().get(0).message()).contains("*** has expired");
    assertThat(suite.definitions().toString())
        .contains("-Dlicense=***")
        .doesNotContain("abc-12345");
  }
}
