package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFilesTest {
  private static final String HEADING = "Benchmark  Mode  Cnt   Score   Error  Units\n";
  private static final String ROW = "Copy.loop  avgt    5  12.500 ± 0.250  us/op\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADING + "Copy.loop avgt 5 12.500 Â± 0.250 us/op",
        HEADING + "Copy.loop\tavgt\t5\t12,500\t?\t0,250\tus/op",
        HEADING + "Copy.loop avgt 5 12.500+/-0.250 us/op   <-- the winner",
        HEADING + ROW + HEADING + ROW,
        ROW,
        "Benchmark Mode Samples Score Score error Units\nCopy.loop avgt 5 12.500 0.250 us/op",
        "Benchmark Mode Thr Count Sec Mean Mean error Units\nCopy.loop avgt 1 5 2 12.500 0.250 us/op",
        "| Benchmark | Mode | Cnt | Score | Error | Units |\n|--|--|\n|`Copy.loop`|avgt|5|12.500|± 0.250|us/op|"
      })
  void anOlderOrPastedTableGivesTheSameScore(String text) {
    ImportedScore score = Texts.score(text);
    assertThat(List.of(score.score(), score.error())).containsExactly(12500.0, 250.0);
    assertThat(score.count()).isEqualTo(5);
  }

  @Test
  void columnsTellEmptyValuesAndValuesWithSpacesApart() {
    Report report =
        Texts.read(
            """
        Benchmark  (a)  (b)  Mode  Cnt   Score   Error  Units
        Copy.loop  x y       avgt       12.500          us/op
        Copy.loop    x    y  avgt       12.500          us/op
        Copy.loop  N/A  x y  avgt       12.500          us/op
        """);
    assertThat(Texts.names(report))
        .containsExactly("Copy [avgt, a=x y, b=]", "Copy [avgt, a=x, b=y]", "Copy [avgt, b=x y]");
  }

  @Test
  void valuesWhoseColumnsWereLostAreRefused() {
    Texts.assertRefused(
        "Benchmark (a) (b) Mode Cnt Score Error Units\nCopy.loop x y z avgt 1.000 us/op",
        2,
        "[a, b]");
  }

  @Test
  void aPowerOfTenIsKeptWithAWarningAndNoSampleSize() {
    Suite suite = Texts.read(HEADING + "Copy.loop avgt 5 ≈ 10⁻⁴ ms/op").suites().get(0);
    assertThat(suite.measured().imported().get("loop").score()).isEqualTo(100);
    assertThat(suite.measured().imported().get("loop").count()).isZero();
    assertThat(Texts.codes(suite.warnings())).containsExactly("rounded-score");
  }

  @ParameterizedTest
  @ValueSource(strings = {"? 10??", "≈ 0", "NaN", "0.000", "â‰ˆ 10â»â´"})
  void aScoreThatIsNoTimeIsLeftOutWithAWarning(String score) {
    Report report = Texts.read(HEADING + ROW + "Copy.tiny avgt 5 " + score + " s/op\n");
    assertThat(report.suites().get(0).measured().imported()).containsOnlyKeys("loop");
    assertThat(Texts.codes(report.warnings())).contains("no-score");
  }

  @Test
  void roundingWidensTheErrorOfAShortScore() {
    assertThat(Texts.score(HEADING + "Copy.loop avgt 5 0.002 ± 0.001 us/op").error()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Copy.bulk avgt 5 12.500 ± 0.2",
        "Copy.bulk avgt 5 12.500 ± 0.250 us/o",
        "Copy.bu",
        "Copy.bulk avgt\n5 1.000 us/op",
        "Copy.bulk avgt 5 10 us/op",
        "Copy.bulk avgt 5 1 234.500 us/op",
        "Copy.bulk avg 5 1.500 us/op\n",
        "Copy.bulk avgt 5 1,234 ± 56 us/op",
        "Copy.bulk avgt 5 1,234 us/op",
        "Copy.bulk (old) avgt 5 1.000 us/op"
      })
  void aDamagedRowIsRefused(String row) {
    Texts.assertRefused(HEADING + ROW + row, 3, "line");
  }

  @Test
  void twoRunsOfABenchmarkInOneFileAreRefused() {
    Texts.assertRefused(
        HEADING + ROW + "After:\n" + HEADING + ROW.replace("12.5", "11.5"),
        5,
        "duplicate",
        "line 2");
  }
}
