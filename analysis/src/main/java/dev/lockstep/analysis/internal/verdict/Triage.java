package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Screening.Suspicion;
import dev.lockstep.analysis.model.Suite;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the screen: which benchmark gets another short round, and which are suspects. No
 * test uses a short round, so correcting over the tests alone keeps the rate of false alarms within
 * alpha.
 */
public final class Triage {
  /** A short round is off by this much on a calm machine, so it can see nothing smaller. */
  private static final double LEAST_MARGIN = 0.02;

  /** Without a gate, a smaller margin in both directions would make suspects of most benchmarks. */
  private static final double LEAST_OPEN_MARGIN = 0.05;

  private final AnalysisOptions options;
  private final double margin;
  private final boolean bothWays;

  public Triage(AnalysisOptions options) {
    this.options = options;
    Double gate = options.failOnSlower();
    bothWays = gate == null || options.failUnlessFaster() != null;
    double asked = gate == null ? options.threshold() : gate;
    margin = Math.max(asked, bothWays ? LEAST_OPEN_MARGIN : LEAST_MARGIN);
  }

  /** Returns the screening with one more reading, from a suite that holds that round alone. */
  public Screening read(@Nullable Screening before, Suite round) {
    SuiteSeries suite = SuiteSeries.of(round, options, Look.ONLY);
    if (suite.functions().size() < 2) {
      return add(before, Double.NaN, Double.NaN, Double.NaN, null, false);
    }
    // Of several sides, the one that gives most reason for doubt is read.
    Series older = suite.functions().get(0);
    List<Series> others = suite.functions().subList(1, suite.functions().size());
    Series newer =
        Collections.max(
            others,
            Comparator.comparingDouble(one -> doubt(one.raw().mean() / older.raw().mean())));
    boolean raw = !older.distinguishable() || !newer.distinguishable();
    Measure a = raw ? newer.raw() : newer.time();
    Measure b = raw ? older.raw() : older.time();
    List<GateTest> tests =
        others.stream()
            .map(one -> new Gates(one, older, suite, options))
            .flatMap(gates -> Stream.concat(gates.asked().stream(), gates.watched().stream()))
            .toList();
    boolean didBefore = before != null && Boolean.TRUE.equals(before.allocatesMore());
    Boolean allocatesMore =
        tests.stream()
            .filter(test -> test.limit().onAllocation() && !Double.isNaN(test.a()))
            .map(test -> test.evidence().aboveMargin() || didBefore)
            .reduce(Boolean::logicalOr)
            .orElse(null);
    double error = errorOfRatio(newer.raw(), older.raw()) * older.raw().mean() / b.mean();
    return add(
        before,
        b.mean(),
        a.mean(),
        error,
        allocatesMore,
        tests.stream().anyMatch(test -> !test.universal() && test.evidence().aboveMargin()));
  }

  /**
   * Returns the relative standard error of the ratio of two raw times, or NaN with one trial. A
   * round's score is total time over total operations, so its error is that of the speeds. The
   * times would let one stalled trial with a handful of operations outweigh all others.
   */
  private static double errorOfRatio(Measure a, Measure b) {
    double[] timesA = a.samples().sharedWith(b.samples());
    double[] timesB = b.samples().sharedWith(a.samples());
    double[] speeds = new double[timesA.length];
    Arrays.setAll(speeds, i -> a.mean() / timesA[i] - b.mean() / timesB[i]);
    return Estimate.of(speeds).standardError();
  }

  /** Returns the screening with one more reading, whose relative standard error may be NaN. */
  public Screening add(
      @Nullable Screening before,
      double oldNanos,
      double newNanos,
      double error,
      @Nullable Boolean allocatesMore,
      boolean metricMoved) {
    double[] older = append(before == null ? new double[0] : before.oldNanos(), oldNanos);
    double[] newer = append(before == null ? new double[0] : before.newNanos(), newNanos);
    double[] logs = new double[older.length];
    Arrays.setAll(logs, i -> Math.log(newer[i] / older[i]));
    Arrays.sort(logs);
    double median = (logs[(logs.length - 1) / 2] + logs[logs.length / 2]) / 2;
    double worst = before == null ? error : Math.max(error, before.error());
    boolean moved = metricMoved || (before != null && before.metricMoved());
    boolean suspect =
        doubt(Math.exp(median)) > Math.log1p(margin) || Boolean.TRUE.equals(allocatesMore) || moved;
    return new Screening(
        older,
        newer,
        Math.exp(median),
        worst,
        margin,
        suspect ? Suspicion.READING : null,
        0,
        Double.NaN,
        allocatesMore,
        moved);
  }

  /**
   * Returns whether a benchmark gets another short round: a second if the first reads beyond half
   * of the margin, and a third if those two disagree.
   */
  public boolean wantsAnother(Screening screening) {
    return switch (screening.oldNanos().length) {
      case 1 -> doubt(screening.ratio()) > Math.log1p(margin / 2);
      case 2 -> side(screening, 0) != side(screening, 1);
      default -> false;
    };
  }

  /** Returns how much reason a reading gives for a test. One that is no number clears nothing. */
  public double doubt(double ratio) {
    if (Double.isNaN(ratio)) {
      return Double.POSITIVE_INFINITY;
    }
    return bothWays ? Math.abs(Math.log(ratio)) : Math.log(ratio);
  }

  /** Returns 1 for a round that read slower beyond the margin, -1 for faster, and else 0. */
  private int side(Screening screening, int round) {
    double ratio = screening.newNanos()[round] / screening.oldNanos()[round];
    return doubt(ratio) <= Math.log1p(margin) ? 0 : ratio > 1 ? 1 : -1;
  }

  private static double[] append(double[] values, double value) {
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(value)).toArray();
  }
}
