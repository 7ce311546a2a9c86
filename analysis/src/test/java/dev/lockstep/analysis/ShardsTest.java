package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.internal.verdict.Shards;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShardsTest {
  private static final AnalysisOptions GATED = AnalysisOptions.DEFAULTS.withFailOnSlower(0.0);

  private static Suite suite(int index) {
    return Raw.sides("S" + index, B, Raw.times(1 + (index - 1) / 10.0, A)).build();
  }

  private static Shard share(int index, int count, String inputs) {
    return new Shard(index, count, inputs, 3, 3, List.of("S" + index), Raw.MACHINE);
  }

  private static Report shard(int index) {
    return Raw.report(Report.Kind.COMPARE, List.of(suite(index)), share(index, 3, "same"));
  }

  private static Report merge(Report... reports) {
    Map<String, Report> files = new LinkedHashMap<>();
    for (Report report : reports) {
      files.put("file" + (files.size() + 1), report);
    }
    Report run = Shards.merge(files);
    return Analysis.analyse(run, run.analysis());
  }

  private static List<List<Comparison>> comparisons(Report report) {
    return Analysis.analyse(report, GATED).suites().stream().map(Suite::comparisons).toList();
  }

  @Test
  void aCountThatNoRunCanHaveIsRefused() {
    Report huge =
        Raw.report(Report.Kind.COMPARE, List.of(suite(1)), share(1, 2_000_000_000, "same"));
    assertThatThrownBy(() -> merge(huge))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most");
  }

  @Test
  void mergedShardsGiveTheVerdictsOfOneRunInAnyOrderOrGrouping() {
    Report merged = merge(shard(2), merge(shard(3), shard(1)));
    assertThat(merged.complete()).isTrue();
    assertThat(merged.warnings()).isEmpty();
    assertThat(merged.origin().shards()).extracting(Shard::index).containsExactly(1, 2, 3);
    assertThat(comparisons(merged))
        .isEqualTo(
            comparisons(Raw.report(Report.Kind.COMPARE, List.of(suite(1), suite(2), suite(3)))));
  }

  @Test
  void aShardAloneCorrectsForTheAbsentOnes() {
    Comparison alone = comparisons(shard(1)).get(0).get(0);
    Scipy.agrees(alone.significance().adjustedPValue(), 3 * Scipy.PAIRED_P);
    Scipy.agrees(alone.gate().adjustedPValue(), 3 * Scipy.PAIRED_P);
  }

  @Test
  void aMissingShardOrSuiteIsNamed() {
    Report merged =
        merge(shard(1), Raw.report(Report.Kind.COMPARE, List.of(), share(3, 3, "same")));
    assertThat(merged.complete()).isFalse();
    assertThat(merged.warnings()).extracting(Warning::code).containsOnly("missing-shard");
    assertThat(merged.warnings().toString()).contains("Shard 2/3 is missing", "Shard 3/3 lacks S3");
  }

  @Test
  void aShardThatWasCutShortStaysSoThroughLaterMerges() {
    Report one = shard(1);
    Report cut =
        Report.of(
            false,
            one.environment(),
            one.analysis(),
            one.origin(),
            one.unmeasured(),
            List.of(),
            one.suites());
    Report merged = merge(merge(cut, shard(2)), shard(3));
    assertThat(merged.complete()).isFalse();
    assertThat(merged.warnings()).extracting(Warning::code).containsExactly("incomplete-shard");
  }

  @Test
  void reportsThatDoNotBelongTogetherAreRefusedByName() {
    Map<String, Report> strangers =
        Map.of(
            "is repeated", shard(1),
            "other inputs", Raw.report(Report.Kind.COMPARE, List.of(), share(2, 3, "other")),
            "1/3 and 2/4", Raw.report(Report.Kind.COMPARE, List.of(), share(2, 4, "same")),
            "differ in the gate", Analysis.analyse(shard(2), GATED),
            "from run", Raw.report(Report.Kind.RUN, List.of(), share(2, 3, "same")),
            "not the report of a shard", Raw.report(Report.Kind.COMPARE, List.of()));
    strangers.forEach(
        (cause, stranger) ->
            assertThatThrownBy(() -> merge(shard(1), stranger))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("file2", cause));
  }
}
