package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.ImportedScore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFilesTest {
  private static final String HEADING =
      "\"Benchmark\",\"Mode\",\"Threads\",\"Samples\",\"Score\",\"Score Error (99.9%)\",\"Unit\",\"Param: n\"\n";
  private static final String ROW = "\"a.B.c\",\"avgt\",1,5,1234.500000,2.000000,\"ns/op\",10\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Benchmark;Mode;Threads;Samples;Score;Score Error (99,9%);Unit;Param: n\na.B.c;avgt;1;5;1.234,5;2;ns/op;10\n",
        "sep=,\nMy run,,\n,Unit,Param: n,Score,Error,Mode,Benchmark,Samples\n0,ns/op,10,1.2345E+03,2,avgt,a.B.c,5\n,,,\n",
        "Benchmark\tMode\tSamples\tMean\tMean Error (99.9%)\tUnit\tParam: n\na.B.c\tavgt\t5\t1,234.5\t2\tns/op\t10\n",
        HEADING + "\"a.B.c\",\"avgt\",1,5,1234,500000,2,000000,\"ns/op\",10\n"
      })
  void aResavedOrOlderFileGivesTheSameScore(String text) {
    assertThat(Texts.score(text)).usingRecursiveComparison().isEqualTo(Texts.score(HEADING + ROW));
    assertThat(Texts.names(Texts.read(text))).containsExactly("a.B [avgt, n=10]");
  }

  @Test
  void aNumberThatMayBeGroupedIsRefused() {
    Texts.assertRefused(
        HEADING + ROW.replace("1234.500000,2.000000", "\"1,234\",2"), 2, "1,234", "ambiguous");
    Texts.assertRefused(HEADING + ROW.replace("1234.500000", "\"1,234\""), 2, "group thousands");
    Texts.assertRefused(HEADING + ROW.replace("1234.500000", "1.234.500.000"), 2, "spreadsheet");
  }

  @Test
  void aMissingColumnIsNamed() {
    Texts.assertRefused(HEADING.replace("\"Mode\",", "") + ROW, 1, "lacks the column mode");
  }

  @Test
  void aRowThatIsCutOffIsRefused() {
    for (int length = 1; length < ROW.lastIndexOf(','); length++) {
      Texts.assertRefused(
          HEADING + ROW + ROW.replace(".c", ".d").substring(0, length), 3, "cut off");
    }
  }

  @Test
  void aLastParameterThatMayBeCutOffIsFlagged() {
    assertThat(Texts.codes(Texts.read(HEADING + ROW.strip()).warnings())).contains("maybe-cut-off");
  }

  @Test
  void aParameterMayHoldALineBreak() {
    assertThat(
            Texts.read(HEADING + ROW.replace(",10", ",\"x\ny\""))
                .suites()
                .get(0)
                .identity()
                .params())
        .containsEntry("n", "x\ny");
  }

  @Test
  void sampledCallsAreNoSampleSizeAndPercentilesAreNoMetrics() {
    String row = ROW.replace("avgt", "sample");
    ImportedScore score = Texts.score(HEADING + row + row.replace("B.c", "B.c:c·p0.999"));
    assertThat(score.count()).isZero();
    assertThat(score.percentiles()).containsOnlyKeys("99.9");
    assertThat(score.secondary()).isEmpty();
  }
}
