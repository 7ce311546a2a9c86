package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Summaries;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.bridge.internal.importer.ResultFiles;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.chart.Charts;
import java.awt.geom.Rectangle2D;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManySidesTest {
  private static final List<String> SIDES = List.of("first", "same", "new");

  @TempDir Path folder;

  @Test
  void theScreenFindsTheOneSideThatIsSlowerAndTheRunResumes() throws Exception {
    SuiteScript killed = new SuiteScript(10, Map.of(4, 1.3), folder).screening();
    killed.beforeLaunch =
        count -> {
          if (count == 6) {
            throw new SuiteScript.Killed();
          }
        };
    assertThatThrownBy(() -> killed.compare(SIDES)).isInstanceOf(SuiteScript.Killed.class);

    Report report =
        new SuiteScript(10, Map.of(4, 1.3), folder).screening().resuming().compare(SIDES);

    Suite suspect = report.suites().get(4);
    assertThat(report.summary())
        .extracting(Summary::regressions, Summary::gated, Summary::screened)
        .containsExactly(1, 2, 9);
    assertThat(suspect.comparison("new", "first").orElseThrow().gate().outcome())
        .isEqualTo(GateResult.Outcome.FAILED);
    assertThat(suspect.comparisons())
        .allSatisfy(
            c ->
                assertThat(c.significance().adjustedPValue())
                    .isEqualTo(Math.min(1, 2 * c.significance().pValue())));
  }

  @Test
  void theCorrectionCoversEveryComparisonWithTheReference() throws Exception {
    SuiteScript script = new SuiteScript(3, Map.of(0, 1.3), null);
    script.flags = "-f 3 -i 2 -r 10ms -wi 0";

    Report report = script.compare(SIDES);

    Comparison slower = report.suites().get(0).comparison("new", "first").orElseThrow();
    assertThat(slower.significance().adjustedPValue())
        .isCloseTo(6 * slower.significance().pValue(), within(1e-12));
    assertThat(Summaries.meanRatio(report.kind(), report.suites(), c -> c.a().equals("new")))
        .isCloseTo(Math.cbrt(1.3), within(0.01));
    assertThat(Summaries.meanRatio(report.kind(), report.suites(), c -> c.a().equals("same")))
        .isCloseTo(1, within(0.01));
  }

  @Test
  void theChartOfEightSidesAndFortyBenchmarksHasEveryCellAndNoTextOverAnother() throws Exception {
    SuiteScript script = new SuiteScript(40, Map.of(0, 1.3, 7, 0.6, 9, 14.0), null);
    script.flags = "-f 3 -i 2 -r 10ms -wi 0";
    Report report =
        script.compare(
            List.of(
                "1.0",
                "1.1",
                "new",
                "-XX:+UseShenandoahGC -Xmx2g -XX:-TieredCompilation",
                "2.0",
                "b",
                "2.1",
                "3.0"));

    Chart chart = Charts.of(report, Style.PLAIN, Set.of()).all().get(0);

    List<Rectangle2D> boxes =
        chart.drawing().get().labels().stream()
            .<Rectangle2D>map(
                text ->
                    new Rectangle2D.Double(
                        text.x(), text.y() - 6, text.face().width(text.text()), 12))
            .toList();
    assertThat(chart.fileName()).isEqualTo("sides.png");
    assertThat(boxes)
        .hasSizeGreaterThan(40 * 9)
        .allMatch(box -> boxes.stream().filter(box::intersects).count() == 1);
    Files.write(Path.of("target/sides.png"), chart.png());
  }

  @Test
  void aBenchmarkThatAFileLacksIsComparedAmongTheOthers() throws Exception {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String rows : List.of("A.f A.gone", "A.f A.g", "A.g A.f A.late")) {
      String table =
          Stream.of(rows.split(" "))
              .map(name -> name + "  avgt  5  10.000 ± 0.100  ns/op\n")
              .collect(Collectors.joining("", "Benchmark  Mode  Cnt  Score  Error  Units\n", ""));
      files.put(
          "v" + files.size(), Files.writeString(folder.resolve(files.size() + ".txt"), table));
    }

    Report report =
        Analysis.analyse(
            ResultFiles.compare(files, name -> true, notice -> {}), AnalysisOptions.DEFAULTS);

    assertThat(report.suites())
        .extracting(
            one -> one.identity().benchmark(),
            one -> one.analysed().reference(),
            suite -> suite.comparisons().size())
        .containsExactly(tuple("A.f", "v0", 2), tuple("A.g", "v1", 1));
    assertThat(report.unmeasured().removed()).containsExactly("A.gone [avgt]");
    assertThat(report.unmeasured().added()).containsExactly("A.late [avgt]");
  }
}
