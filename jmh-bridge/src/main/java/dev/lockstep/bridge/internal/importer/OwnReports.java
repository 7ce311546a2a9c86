package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes the raw times out of a report.json, so that it can be one side of a comparison. */
final class OwnReports {
  private OwnReports() {}

  static ResultFile entries(Report report, String file) {
    boolean comparison = report.kind() == Report.Kind.COMPARE;
    String last = comparison ? report.sides().get(report.sides().size() - 1) : "";
    List<Entry> entries = new ArrayList<>();
    for (Suite suite : Analysis.analyse(report, AnalysisOptions.DEFAULTS).suites()) {
      for (Definition function : suite.definitions()) {
        if (!comparison || function.name().equals(last)) {
          entry(suite, function, new Place(file, 1)).ifPresent(entries::add);
        }
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(file + " holds no measurement. Repeat the run that wrote it.");
    }
    List<Warning> warnings = comparison ? List.of(Warnings.newSideUsed(file, last)) : List.of();
    return ResultFile.checked(file, entries, report.complete(), warnings, List.of());
  }

  private static Optional<Entry> entry(Suite suite, Definition function, Place place) {
    Key key =
        new Key(function.benchmark(), suite.mode(), function.params(), suite.identity().threads());
    RunFacts facts =
        new RunFacts(
            function.jvm(),
            function.iterations().batchSize(),
            function.iterations().operationsPerInvocation(),
            function.iterations().warmup(),
            function.iterations().warmupTimeNanos(),
            suite.config().trials(),
            function.iterations().trialTimeNanos());
    for (Failure failure : suite.failures()) {
      if (failure.name().equals(function.name())) {
        return Optional.of(Entry.failed(key, place, facts, failure.message()));
      }
    }
    // Only a closing table leaves the threads unknown.
    Fidelity fidelity = suite.identity().threads() == 0 ? Fidelity.TABLE : Fidelity.EXACT;
    List<Warning> doubts = doubts(suite, function, place);
    return Optional.ofNullable(suite.measured().imported().get(function.name()))
        .or(() -> suite.function(function.name()).map(result -> measured(suite, result, key)))
        .map(
            score ->
                new Entry(key, fidelity, place, facts, function.timeUnit(), score, null, doubts));
  }

  /** Returns what was seen of the function while it was measured, which its times do not show. */
  private static List<Warning> doubts(Suite suite, Definition function, Place place) {
    return suite.warnings().stream()
        .filter(warning -> Warnings.scope(warning) == Warnings.Scope.TIMES)
        .filter(warning -> warning.concerns(function.name()))
        .map(warning -> Warnings.quoted(warning, place.file()))
        .toList();
  }

  private static ImportedScore measured(Suite suite, FunctionResult result, Key key) {
    List<double[]> iterations = suite.measured().trials().timesByRound(result.name());
    Map<String, ImportedScore> metrics = new LinkedHashMap<>();
    Map<String, double[]> ofForks = new LinkedHashMap<>();
    for (Map.Entry<String, MetricResult> named : result.secondary().entrySet()) {
      MetricResult metric = named.getValue();
      MetricNames.percent(named.getKey(), key)
          .ifPresentOrElse(
              percent -> ofForks.put(percent, metric.roundMeans()),
              () ->
                  metrics.put(
                      MetricNames.plain(named.getKey()),
                      score(metric.unit(), metric.roundMeans(), List.of())));
    }
    return ImportedScores.withDetails(
        score(ImportedScores.NANOS_PER_OP, result.raw().roundMeans(), iterations),
        result.percentiles(),
        metrics,
        ofForks);
  }

  private static ImportedScore score(String unit, double[] forks, List<double[]> iterations) {
    return new ImportedScore(
        unit,
        ImportedScores.mean(forks),
        Double.NaN,
        0,
        forks,
        iterations,
        Map.of(),
        Map.of(),
        Map.of());
  }
}
