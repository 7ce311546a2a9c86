package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.StudentT;
import org.jspecify.annotations.Nullable;

/** Estimates the rounds that would settle a verdict if the difference and its spread stayed. */
final class RoundsToSettle {
  /** More would take longer than the answer is worth, and the estimate would be mostly chance. */
  private static final int LIMIT = 99;

  private RoundsToSettle() {}

  /**
   * Returns the rounds in all, or null if the spread of forks is unknown or the limit is too few.
   */
  static @Nullable Integer estimate(Pair pair, int familySize, double threshold) {
    if (pair.time().singleProcess()
        || pair.time().rounds() >= LIMIT
        || !settles(pair, LIMIT, familySize, threshold)) {
      return null;
    }
    int tooFew = pair.time().rounds();
    int enough = LIMIT;
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (settles(pair, middle, familySize, threshold)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return enough;
  }

  private static boolean settles(Pair pair, int rounds, int familySize, double threshold) {
    Estimate now = pair.time().estimate();
    double error = now.standardError() * Math.sqrt((double) pair.time().rounds() / rounds);
    double degreesOfFreedom = now.degreesOfFreedom() * (rounds - 1) / (pair.time().rounds() - 1);
    double distance = Math.abs(now.mean());
    double room = threshold * pair.time().meanB() - distance;
    return StudentT.twoTailedP(distance / error, degreesOfFreedom) < pair.level() / familySize
        || (room > 0 && StudentT.twoTailedP(room / error, degreesOfFreedom) < pair.level());
  }
}
