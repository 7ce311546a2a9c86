package dev.lockstep.analysis.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The boundaries of a t-test that is repeated after every round, by Lan and DeMets's spending of
 * alpha. By round n, the looks together have raised a false alarm with the probability {@code alpha
 * * (1 - sqrt((first - 1) / n))}, and a last look brings that up to alpha. A look is charged only
 * for the alarms that no earlier look would have raised.
 *
 * <p>Without a true difference the t-statistics form a Markov chain (Jennison and Turnbull, 1991),
 * which is followed here on a grid. The grid is in {@code w = sqrt((n - 1) * log(1 + t^2 / (n -
 * 1)))}, which is close to normal for any n.
 */
final class Boundaries {
  private static final double STEP = 0.04;
  private static final int CELLS = 225;
  private static final int DRAWS = 40;
  private static final double WIDEST_DRAW = 4.5;

  /** The alphas that are solved for, each a quarter of the one before. The third is 0.05. */
  private static final double[] ALPHAS =
      DoubleStream.iterate(0.8, alpha -> alpha / 4).limit(20).toArray();

  private static final Map<Integer, Boundaries> SOLVED = new ConcurrentHashMap<>();

  private final int first;

  /** For each look and each alpha, the logarithm of the nominal level over alpha. */
  private final List<double[]> early = new ArrayList<>();

  private final List<double[]> last = new ArrayList<>();

  /** For each alpha and each cell, the probability that no look before the latest has stopped. */
  private double[][] unstopped = new double[ALPHAS.length][CELLS + 1];

  /** For each alpha, the w at which the latest look stops. */
  private final double[] boundary = new double[ALPHAS.length];

  private Boundaries(int first) {
    this.first = first;
    Arrays.stream(unstopped).forEach(cells -> Arrays.fill(cells, 1));
  }

  /** Returns the boundaries of looks that begin after so many rounds. */
  static Boundaries from(int first) {
    return SOLVED.computeIfAbsent(first, Boundaries::new);
  }

  /**
   * Returns the nominal level of a look over alpha. Alphas beyond those solved get the nearest's.
   */
  double share(int rounds, boolean isLast, double alpha) {
    double[] logs = logShares(rounds, isLast);
    double place = Math.log(ALPHAS[0] / alpha) / Math.log(ALPHAS[0] / ALPHAS[1]);
    return Math.exp(interpolate(logs, place));
  }

  private synchronized double[] logShares(int rounds, boolean isLast) {
    while (first + early.size() <= rounds) {
      addLook(first + early.size());
    }
    return (isLast ? last : early).get(rounds - first);
  }

  private double spentBy(int rounds) {
    return 1 - Math.sqrt((first - 1.0) / rounds);
  }

  private void addLook(int n) {
    if (n > first) {
      unstopped = afterOneMore(n);
    }
    double[] mass = masses(IntStream.range(0, CELLS).mapToDouble(Boundaries::middle).toArray(), n);
    early.add(new double[ALPHAS.length]);
    last.add(new double[ALPHAS.length]);
    for (int a = 0; a < ALPHAS.length; a++) {
      boundary[a] = boundary(mass, unstopped[a], ALPHAS[a] * (spentBy(n) - spentBy(n - 1)));
      double closing = boundary(mass, unstopped[a], ALPHAS[a] * (1 - spentBy(n - 1)));
      early.get(n - first)[a] = Math.log(StudentT.twoTailedP(t(boundary[a], n), n - 1) / ALPHAS[a]);
      last.get(n - first)[a] = Math.log(StudentT.twoTailedP(t(closing, n), n - 1) / ALPHAS[a]);
    }
  }

  /** Averages over what the statistic was before the nth round, given what it is after. */
  private double[][] afterOneMore(int n) {
    double[] draws =
        IntStream.range(0, DRAWS)
            .mapToDouble(i -> WIDEST_DRAW * ((2 * i + 1.0) / DRAWS - 1))
            .toArray();
    double[] mass = masses(draws, n - 1);
    double[][] next = new double[ALPHAS.length][CELLS + 1];
    for (int i = 0; i < DRAWS; i++) {
      // The newest round's part of the residuals, which lie evenly on a sphere.
      double part = cosine(draws[i], n - 1);
      for (int cell = 0; cell <= CELLS; cell++) {
        double before = (t(middle(cell), n) - part) * Math.sqrt((n - 2.0) / n / (1 - part * part));
        double w = Math.sqrt((n - 2) * Math.log1p(before * before / (n - 2)));
        for (int a = 0; a < ALPHAS.length; a++) {
          double within = Math.max(0, Math.min(1, (boundary[a] - w) / STEP + 0.5));
          next[a][cell] += mass[i] * within * interpolate(unstopped[a], w / STEP - 0.5);
        }
      }
    }
    return next;
  }

  /** Returns the w beyond which paths that have not stopped lie with this probability. */
  private static double boundary(double[] mass, double[] unstopped, double probability) {
    double left = probability;
    int cell = CELLS - 1;
    for (; cell > 0 && left > mass[cell] * unstopped[cell]; cell--) {
      left -= mass[cell] * unstopped[cell];
    }
    return STEP * (cell + 1 - left / (mass[cell] * unstopped[cell]));
  }

  /** Returns the probabilities of evenly spaced values of w in a sample of n. */
  private static double[] masses(double[] ws, int n) {
    double[] density =
        Arrays.stream(ws).map(w -> Math.exp(-w * w / 2) * w / cosine(w, n)).toArray();
    return MathArrays.normalizeArray(density, 1);
  }

  /** Returns the cosine between a sample of n and the direction of its mean. */
  private static double cosine(double w, int n) {
    return Math.copySign(Math.sqrt(-Math.expm1(-w * w / (n - 1))), w);
  }

  private static double t(double w, int n) {
    return Math.sqrt((n - 1) * Math.expm1(w * w / (n - 1)));
  }

  private static double middle(int cell) {
    return STEP * (cell + 0.5);
  }

  private static double interpolate(double[] values, double place) {
    double at = Math.max(0, Math.min(values.length - 1, place));
    int below = Math.min((int) at, values.length - 2);
    return values[below] + (at - below) * (values[below + 1] - values[below]);
  }
}
