package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import java.util.List;
import java.util.Optional;

/**
 * The function that the others of a suite are stated against.
 *
 * @param series its times
 * @param named whether it was chosen before the data was seen; only then can it gate
 */
record Reference(Series series, boolean named) {

  /** Returns the named function, or else the fastest that can be told from the baseline. */
  static Optional<Reference> of(SuiteSeries suite, Report.Kind kind, AnalysisOptions options) {
    // Of sides, it is the first that has a result.
    String name =
        kind == Report.Kind.COMPARE
            ? suite.functions().stream().map(Series::name).findFirst().orElse(null)
            : options.reference();
    List<Series> ranked = suite.ranked();
    Optional<Series> named = ranked.stream().filter(one -> one.name().equals(name)).findFirst();
    return named
        .or(() -> ranked.stream().filter(Series::distinguishable).findFirst())
        .or(() -> ranked.stream().findFirst())
        .map(series -> new Reference(series, named.isPresent()));
  }

  boolean is(String name) {
    return series.name().equals(name);
  }
}
