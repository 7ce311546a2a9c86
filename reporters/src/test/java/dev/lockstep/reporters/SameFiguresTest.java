package dev.lockstep.reporters;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.compare;
import static dev.lockstep.reporters.SampleReports.run;
import static dev.lockstep.reporters.SampleReports.suite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.document.Effect;
import dev.lockstep.reporters.internal.document.Phrases;
import dev.lockstep.reporters.internal.document.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every format shows the same figures, and they are those of {@code report.json}, rounded. */
class SameFiguresTest {
  private static final Pattern SCORE = Pattern.compile("([\\d.]+)(?: ± \\S+| \\[.*])? (.*)");
  private static final Map<String, Double> NANOS =
      Map.of("ns/op", 1.0, "µs/op", 1e3, "ms/op", 1e6, "s/op", 1e9);
  private static final Map<String, Double> RATES =
      Map.of("M ops/s", 1e3, "k ops/s", 1e6, "ops/s", 1e9, "ops/ms", 1e6);

  @TempDir Path folder;

  static Stream<Arguments> reports() {
    return Stream.of(Mode.values())
        .flatMap(
            mode ->
                Stream.of(
                    Arguments.of(
                        mode + " run",
                        run(
                            suite("a.B")
                                .mode(mode)
                                .function("x", 27)
                                .function("y", 2400)
                                .function("z", 3e7)),
                        Style.PLAIN),
                    Arguments.of(
                        mode + " with an empty function",
                        run(suite("a.B").mode(mode).function("x", 0).function("y", 1500)),
                        Style.PLAIN),
                    Arguments.of(
                        mode + " in two uneven forks",
                        run(
                            suite("a.B")
                                .mode(mode)
                                .function("x", 510e3)
                                .function("y", 570e3)
                                .imported()
                                .rounds(2, 3)
                                .noise(0.3)),
                        Style.PLAIN),
                    Arguments.of(
                        mode + " builds in ms",
                        compare(builds("a.B.m", 12_345, 15_000).mode(mode).noise(0.05)),
                        Style.PLAIN.withTimeUnit(TimeUnit.MILLISECONDS))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("reports")
  void everyFormatShowsTheFiguresOfTheJson(String name, Report report, Style style)
      throws IOException {
    Suite suite = report.suites().get(0);
    ReportJson.write(report, folder.resolve("report.json"));
    JsonNode stored =
        new ObjectMapper().readTree(folder.resolve("report.json").toFile()).at("/suites/0");
    List<String> figures = new ArrayList<>();
    List<String> differences = new ArrayList<>();
    for (JsonNode function : stored.get("functions")) {
      String score =
          Unit.mean(suite, suite.function(function.get("name").asText()).orElseThrow(), style);
      assertRounds(score, Math.max(0, function.get("mean").asDouble()));
      figures.add(score);
    }
    assertThat(figures.stream().map(score -> score.contains("ops/")).distinct())
        .as("kinds of unit")
        .hasSize(1);
    for (Comparison c : suite.comparisons()) {
      if (c.b().equals(suite.analysed().reference())) {
        String difference = Effect.difference(c, style).size();
        assertRounds(difference.substring(1), Math.abs(c.difference().mean()));
        differences.add(difference);
        if (suite.function(c.a()).orElseThrow().distinguishable()) {
          figures.add(Phrases.phrase(report.kind(), suite, c, style).text());
        }
      }
    }
    assertThat(Formats.of(report, style, folder))
        .allSatisfy(
            (format, text) ->
                assertThat(text)
                    .as(name + " in " + format)
                    .contains(figures)
                    .contains(differences));
    String labels =
        Charts.of(report, style, Set.of()).all().stream()
            .flatMap(chart -> chart.drawing().get().labels().stream())
            .map(label -> label.text())
            .collect(Collectors.joining(" "));
    assertThat(labels).as(name + " in the charts").contains(figures);
  }

  /** Asserts that a printed score is the time, rounded to two digits or more. */
  private static void assertRounds(String score, double nanos) {
    Matcher parts = SCORE.matcher(score);
    assertThat(parts.matches()).as(score).isTrue();
    BigDecimal shown = new BigDecimal(parts.group(1));
    Double rate = RATES.get(parts.group(2));
    double exact = rate == null ? nanos / NANOS.get(parts.group(2)) : rate / nanos;
    // The zeros that end a whole number may be rounding.
    double lastDigit = (shown.scale() > 0 ? shown : shown.stripTrailingZeros()).ulp().doubleValue();
    assertThat(shown.doubleValue())
        .as(score)
        .isCloseTo(exact, within(Math.min(0.5 * lastDigit, 0.05 * exact)));
  }
}
