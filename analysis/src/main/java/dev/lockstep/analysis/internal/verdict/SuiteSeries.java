package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Suite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The series of a suite at one look.
 *
 * @param suite the source
 * @param look the share of alpha in effect
 * @param functions those that have a result, in the order of the definitions
 * @param baselines those that have a result
 * @param subtracted whether the functions' times are corrected
 */
record SuiteSeries(
    Suite suite, Look look, List<Series> functions, List<Series> baselines, boolean subtracted) {
  static SuiteSeries of(Suite suite, AnalysisOptions options, Look look) {
    Map<String, Recording> recordings = Recording.byName(suite);
    suite.failures().forEach(failure -> recordings.remove(failure.name()));
    List<Definition> survivors =
        suite.definitions().stream().filter(d -> recordings.containsKey(d.name())).toList();
    boolean subtract =
        options.subtract()
            && suite.mode() != Mode.SINGLE_SHOT_TIME
            && !survivors.isEmpty()
            && survivors.stream().allMatch(d -> recordings.containsKey(d.baseline()));
    double level = look.level(options.alpha());

    List<Series> functions = new ArrayList<>();
    for (Definition definition : survivors) {
      Recording recording = Objects.requireNonNull(recordings.get(definition.name()));
      functions.add(
          Series.of(
              definition.name(),
              recording,
              recordings.get(definition.baseline()),
              subtract,
              level));
    }
    suite.definitions().forEach(definition -> recordings.remove(definition.name()));
    List<Series> baselines = new ArrayList<>();
    new TreeMap<>(recordings)
        .forEach(
            (name, recording) -> baselines.add(Series.of(name, recording, null, false, level)));
    return new SuiteSeries(
        suite, look, look.adapts() ? levelled(functions) : functions, baselines, subtract);
  }

  /**
   * A function that sat rounds out has missed the machine's drift in them. Its mean is scaled as
   * that of the function with the most rounds moved, so that the means rank as the paired tests do.
   */
  private static List<Series> levelled(List<Series> functions) {
    Keyed most =
        functions.stream()
            .map(one -> one.raw().rounds())
            .max(Comparator.comparingInt(Keyed::size))
            .orElse(null);
    return functions.stream()
        .map(
            one ->
                most == null || one.raw().rounds().size() == most.size()
                    ? one
                    : one.scaled(
                        Descriptive.mean(most.values())
                            / Descriptive.mean(most.sharedWith(one.raw().rounds()))))
        .toList();
  }

  /** Returns the look at two functions, or at one that is given twice. */
  Look lookAt(Series a, Series b) {
    return look.over(a.time().roundsWith(b.time()));
  }

  /** Returns the functions, fastest first. */
  List<Series> ranked() {
    return functions.stream()
        .sorted(Comparator.comparingDouble(series -> series.time().mean()))
        .toList();
  }
}
