package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Interval;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Judges whether {@code a} allocates more than {@code b}, beyond a margin and the harness's bytes.
 *
 * <p>Escape analysis can succeed in one fork and fail in the next, so allocation has levels, and a
 * t-test alone would take an uneven draw of them for a change. The lowest fork and the highest must
 * therefore both have grown.
 *
 * @param harness the B/op that JMH's own work can explain
 */
record AllocationGate(Measure a, Measure b, double margin, double harness) {
  /**
   * A run that chooses its rounds takes this many before it fails. All of them draw the low level
   * on one side and the high level on the other at most once in 65,536 times.
   */
  static final int SURE_ROUNDS = 8;

  GateEvidence evidence(Look look, double alpha) {
    Contrast contrast = a.against(b);
    Estimate excess = contrast.excessOver(1 + margin);
    excess = excess.centredOn(excess.mean() - harness);
    DoubleSummaryStatistics forksOfA = Arrays.stream(a.rounds().values()).summaryStatistics();
    DoubleSummaryStatistics forksOfB = Arrays.stream(b.rounds().values()).summaryStatistics();
    boolean lowestGrew = exceeds(forksOfA.getMin(), forksOfB.getMin());
    boolean highestGrew = exceeds(forksOfA.getMax(), forksOfB.getMax());
    boolean grew = lowestGrew && highestGrew && excess.mean() > 0;
    double level = look.level(alpha);
    int rounds = a.roundsWith(b);
    boolean ruledOut = (!lowestGrew && !highestGrew) || excess.interval(level).high() <= 0;
    // A ratio to bytes that may all be the harness's says nothing.
    boolean hasRatio = b.mean() > harness;
    return new GateEvidence(
        rounds < 2 ? Double.NaN : grew ? look.pValue(excess.pValueAbove()) : 1,
        rounds < 2 ? Outcome.NOT_GATED : ruledOut ? Outcome.PASSED : Outcome.NOT_RULED_OUT,
        grew,
        look.adapts() && rounds < SURE_ROUNDS,
        false,
        hasRatio ? contrast.ratio() : Double.NaN,
        hasRatio ? contrast.ratioInterval(level, 1 + margin) : Interval.UNBOUNDED,
        1);
  }

  private boolean exceeds(double bytes, double reference) {
    return bytes > (1 + margin) * reference + harness;
  }
}
