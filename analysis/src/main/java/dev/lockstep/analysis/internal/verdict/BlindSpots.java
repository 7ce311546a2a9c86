package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import java.util.List;
import java.util.Objects;

/**
 * Estimates how large a slowdown the screen could have missed. One round cannot show how the forks
 * of its benchmark differ, but most benchmarks of a run did not change, so the spread of their
 * first readings is the error of a reading.
 */
final class BlindSpots {
  /** A few readings can agree by chance. Recorded rounds on a calm machine are off by this much. */
  private static final double LEAST_ERROR = 0.03;

  /** The standard deviation of a normal distribution over its median absolute value. */
  private static final double PER_MEDIAN = 1.4826;

  /** A normal error would need 1.3. The rest is for benchmarks that are noisier than the usual. */
  private static final double ERRORS = 2;

  private BlindSpots() {}

  /** Returns the suites with {@link Screening#couldMiss} filled in. */
  static List<Suite> estimated(List<Suite> suites) {
    double[] first =
        suites.stream()
            .map(suite -> suite.measured().screening())
            .filter(Objects::nonNull)
            .filter(screening -> screening.oldNanos().length > 0)
            .mapToDouble(seen -> Math.abs(Math.log(seen.newNanos()[0] / seen.oldNanos()[0])))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double usual =
        Math.max(LEAST_ERROR, first.length == 0 ? 0 : PER_MEDIAN * first[(first.length - 1) / 2]);
    return suites.stream().map(suite -> estimated(suite, usual)).toList();
  }

  private static Suite estimated(Suite suite, double usualError) {
    Screening seen = suite.measured().screening();
    if (seen == null) {
      return suite;
    }
    double error = seen.error() > usualError ? seen.error() : usualError;
    double couldMiss = (1 + seen.margin()) * Math.exp(ERRORS * error) - 1;
    return suite.with(suite.measured().withScreening(seen.withCouldMiss(couldMiss)));
  }
}
