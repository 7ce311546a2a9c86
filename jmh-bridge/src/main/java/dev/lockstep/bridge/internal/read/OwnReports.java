package dev.lockstep.bridge.internal.read;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.read.entry.Entry;
import dev.lockstep.bridge.internal.read.entry.Key;
import dev.lockstep.bridge.internal.read.entry.MetricNames;
import dev.lockstep.bridge.internal.read.entry.ResultFile;
import dev.lockstep.bridge.internal.read.entry.Scores;
import dev.lockstep.bridge.internal.read.entry.Setup;
import dev.lockstep.bridge.internal.read.entry.Spelling;
import dev.lockstep.bridge.internal.read.input.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Takes the raw times out of a report.json, so that it can be one side of a comparison. */
final class OwnReports {
  private OwnReports() {}

  static ResultFile entries(Report report, String file) {
    boolean comparison = report.kind() == Report.Kind.COMPARE;
    List<Entry> entries = new ArrayList<>();
    for (Suite suite : report.suites()) {
      for (Definition function : suite.definitions()) {
        if (!comparison || function.name().equals(Suite.NEW)) {
          entry(suite, function, new Place(file, 1)).ifPresent(entries::add);
        }
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(file + " holds no measurement. Repeat the run that wrote it.");
    }
    List<Warning> warnings = new ArrayList<>();
    if (comparison) {
      warnings.add(
          new Warning("new-side-used", file + " is itself a comparison. Its new side is used."));
    }
    return ResultFile.checked(file, entries, report.complete(), warnings, List.of());
  }

  private static Optional<Entry> entry(Suite suite, Definition function, Place place) {
    Key key = new Key(function.benchmark(), suite.mode(), function.params(), suite.threads());
    Setup setup =
        new Setup(
            function.jvm(),
            function.batchSize(),
            function.operationsPerInvocation(),
            function.warmup(),
            function.warmupTimeNanos(),
            suite.config().trials(),
            function.trialTimeNanos());
    for (Failure failure : suite.failures()) {
      if (failure.name().equals(function.name())) {
        return Optional.of(Entry.failed(key, place, setup, failure.message()));
      }
    }
    // Only a closing table leaves the threads unknown.
    Spelling spelling = suite.threads() == 0 ? Spelling.TABLE : Spelling.EXACT;
    return Optional.ofNullable(suite.imported().get(function.name()))
        .or(() -> measured(suite, function.name(), key))
        .map(
            score ->
                new Entry(
                    key, spelling, place, setup, function.timeUnit(), score, null, List.of()));
  }

  private static Optional<ImportedScore> measured(Suite suite, String name, Key key) {
    Collection<List<Trial>> rounds =
        suite.trials().stream()
            .filter(trial -> trial.measurements().containsKey(name))
            .collect(Collectors.groupingBy(Trial::round, TreeMap::new, Collectors.toList()))
            .values();
    if (rounds.isEmpty()) {
      return Optional.empty();
    }
    double[] means = rounds.stream().mapToDouble(trials -> roundMean(trials, name)).toArray();
    List<double[]> iterations = rounds.stream().map(trials -> times(trials, name)).toList();
    return Optional.of(
        Scores.withDetails(
            score(Scores.NANOS_PER_OP, means, iterations),
            suite.function(name).map(FunctionResult::percentiles).orElse(Map.of()),
            metrics(suite, name, key)));
  }

  private static double[] times(List<Trial> trials, String name) {
    return trials.stream()
        .mapToDouble(trial -> trial.measurements().getOrDefault(name, Double.NaN))
        .toArray();
  }

  /** Total time over total operations. */
  private static double roundMean(List<Trial> trials, String name) {
    double[] times = times(trials, name);
    double time = 0;
    double operations = 0;
    for (int i = 0; i < times.length; i++) {
      long count = trials.get(i).operations().getOrDefault(name, 1L);
      time += times[i] * count;
      operations += count;
    }
    return time / operations;
  }

  private static Map<String, ImportedScore> metrics(Suite suite, String name, Key key) {
    Map<String, List<Reading>> readings = new LinkedHashMap<>();
    for (Round round : suite.rounds()) {
      round
          .secondary()
          .getOrDefault(name, Map.of())
          .forEach(
              (label, reading) ->
                  readings.computeIfAbsent(label, any -> new ArrayList<>()).add(reading));
    }
    Map<String, ImportedScore> metrics = new LinkedHashMap<>();
    readings.forEach(
        (label, forks) -> {
          if (MetricNames.percent(label, key).isEmpty()) {
            metrics.put(
                MetricNames.plain(label),
                score(
                    forks.get(0).unit(),
                    forks.stream().mapToDouble(Reading::value).toArray(),
                    forks.stream()
                        .map(Reading::samples)
                        .filter(samples -> samples.length > 0)
                        .toList()));
          }
        });
    return metrics;
  }

  private static ImportedScore score(String unit, double[] forks, List<double[]> iterations) {
    return Scores.withForks(
        Scores.stated(unit, Scores.mean(forks), Double.NaN, 0), forks, iterations);
  }
}
