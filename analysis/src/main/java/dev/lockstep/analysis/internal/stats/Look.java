package dev.lockstep.analysis.internal.stats;

import dev.lockstep.analysis.model.Config;

/**
 * One look at the data, with its share of alpha. The shares of all looks that a run can take add up
 * to 1, so by the union bound looking again and again keeps the rate of false alarms within alpha.
 *
 * @param share above 0 and at most 1
 */
public record Look(double share) {
  /** The number of rounds after which the first look is taken. */
  public static final int FIRST = 5;

  /** The part of alpha for stopping early. The rest is kept for the end of the budget. */
  private static final double EARLY = 0.5;

  /** Returns the look at which a suite ended. */
  public static Look last(Config config) {
    return switch (config.stoppingRule()) {
      case FIXED -> new Look(1);
      case SETTLED -> after(config.rounds());
      case BUDGET -> ending(config.rounds());
    };
  }

  /** Returns the look that may stop a suite after so many rounds. */
  public static Look after(int rounds) {
    double n = Math.max(rounds, FIRST);
    return new Look(EARLY * FIRST / (n * (n + 1)));
  }

  /** Returns the look at the end of the budget, which gets what the earlier ones left. */
  public static Look ending(int rounds) {
    return new Look(1 - EARLY * (1 - (double) FIRST / Math.max(rounds, FIRST)));
  }

  /** Returns the nominal level at which this look tests and draws intervals. */
  public double level(double alpha) {
    return alpha * share;
  }

  /** Returns the p-value that is valid over all looks. */
  public double pValue(double nominal) {
    return Math.min(1, nominal / share);
  }
}
