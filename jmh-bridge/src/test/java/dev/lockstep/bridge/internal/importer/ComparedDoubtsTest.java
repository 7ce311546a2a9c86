package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What two files say beside their times, and what a comparison makes of it. */
class ComparedDoubtsTest {
  private static String json(String fields) {
    return Texts.json(
        "a.B.c", "avgt", fields, "'score': 2, 'scoreUnit': 'us/op', 'rawData': [[2], [2]]");
  }

  /** Returns the report.json of a comparison, whose new side has these fields. */
  private static String own(String fields, String warnings) {
    String side = "{'name': '%s', 'benchmark': 'a.B.c', 'timeUnit': 'ns'%s}";
    String score = "{'unit': 'ns/op', 'score': 2000, 'forkScores': [2000, 2000]}";
    return """
        {'formatVersion': 1, 'complete': true, 'kind': 'compare', 'suites': [{
          'name': 'S', 'benchmark': 'a.B.c', 'mode': 'avgt', 'threads': 1, 'trials': [],
          'definitions': [%s, %s], 'imported': {'old': %s, 'new': %s}, 'warnings': [%s]}]}
        """
        .formatted(side.formatted("old", ""), side.formatted("new", fields), score, score, warnings)
        .replace('\'', '"');
  }

  private static String warning(Warning warning) {
    String names =
        warning.functions().stream().map(name -> "'" + name + "'").collect(Collectors.joining(","));
    return "{'code': '%s', 'message': '%s', 'functions': [%s]}"
        .formatted(warning.code(), warning.message().replace("\"", ""), names);
  }

  private static Suite gated(String before, String after) {
    Report read = Texts.compare(before, after);
    return Analysis.analyse(read, AnalysisOptions.DEFAULTS.withFailOnSlower(0.05)).suites().get(0);
  }

  private static Outcome outcome(Suite suite) {
    return suite.comparisons().get(0).gate().outcome();
  }

  private static List<Warning> about(String function) {
    List<String> names = List.of(function);
    return List.of(
        Warnings.memoryGrowing(names, 40e6, 2),
        Warnings.warmupCutShort(names),
        Warnings.interrupted(names),
        Warnings.noCollection(Map.of(function, 200e6), 2));
  }

  @Test
  void aWarningGoesOnlyWithTheFunctionThatItConcerns() {
    for (Warning ofOld : about(Suite.OLD)) {
      Report report = Texts.compare(own("", warning(ofOld)), json(""));
      assertThat(report.suites().get(0).warnings()).isEmpty();
    }
    for (Warning ofNew : about(Suite.NEW)) {
      Report report = Texts.compare(own("", warning(ofNew)), json(""));
      assertThat(report.suites().get(0).warnings())
          .singleElement()
          .returns(ofNew.code(), Warning::code)
          .returns(List.of(Suite.OLD), Warning::functions);
    }
  }

  @Test
  void anUntrustedScheduleOfEitherFileKeepsTheGateFromPassing() {
    String untrusted = own("", warning(Warnings.scheduleUntrusted(Suite.NEW, "x", "Y.")));
    assertThat(outcome(gated(own("", ""), json("")))).isEqualTo(Outcome.PASSED);
    assertThat(outcome(gated(untrusted, json("")))).isEqualTo(Outcome.NOT_RULED_OUT);
    assertThat(outcome(gated(json(""), untrusted))).isEqualTo(Outcome.NOT_RULED_OUT);
  }

  static Stream<String> countingOne() {
    return Stream.of(json("'measurementBatchSize': 1,"), own(", 'batchSize': 1", ""));
  }

  @ParameterizedTest
  @MethodSource("countingOne")
  void unequalBatchesAreNamedAndNotGated(String after) {
    Suite suite = gated(json("'measurementBatchSize': 100,"), after);
    assertThat(outcome(suite)).isEqualTo(Outcome.NOT_GATED);
    assertThat(suite.warnings().get(0).message()).contains("batch sizes", "old 100, new 1");
  }

  @Test
  void aLogGivesItsBatchSize() {
    String batched = Texts.log().replaceAll("(# Measurement: .*)", "$1, 100 calls per op");
    assertThat(gated(Texts.log(), batched).warnings().get(0).message()).contains("old 1, new 100");
    assertThat(outcome(gated(Texts.log().replaceAll("# Measurement: .*", ""), batched)))
        .isNotEqualTo(Outcome.NOT_GATED);
  }

  @Test
  void operationsPerInvocationDifferOnlyWhereBothFilesGiveThem() {
    String hundred = own(", 'operationsPerInvocation': 100", "");
    Suite suite = gated(own(", 'operationsPerInvocation': 1", ""), hundred);
    assertThat(outcome(suite)).isEqualTo(Outcome.NOT_GATED);
    assertThat(suite.warnings().get(0).message()).contains("per invocation", "old 1, new 100");
    assertThat(outcome(gated(json(""), hundred))).isEqualTo(Outcome.PASSED);
  }
}
