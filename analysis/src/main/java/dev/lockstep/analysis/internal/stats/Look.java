package dev.lockstep.analysis.internal.stats;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Config.AlphaSpending;

/**
 * One look at the data. It tests at a share of alpha, so that looking again and again keeps the
 * rate of false alarms within alpha.
 *
 * @param rounds the rounds so far, or 0 where nobody has looked before
 * @param last whether the suite would have ended here whatever the data showed
 */
public record Look(AlphaSpending spending, int rounds, boolean last) {
  /** The rule by which a run looks. */
  public static final AlphaSpending SPENDING = AlphaSpending.LAN_DEMETS_FROM_3;

  /** The boundaries are exact for normal noise. The rest of alpha is kept for noise that is not. */
  private static final double SPENT = 0.9;

  /** The only look, which is a plain t-test. */
  public static final Look ONLY = ending(0);

  /** Returns the look at which a suite ended. */
  public static Look last(Config config) {
    return config.ending().stoppingRule() == Config.StoppingRule.FIXED
        ? ONLY
        : new Look(
            config.ending().alphaSpending(),
            config.rounds(),
            config.ending().stoppingRule() == Config.StoppingRule.BUDGET);
  }

  /** Returns the look that may stop a suite after so many rounds. */
  public static Look after(int rounds) {
    return new Look(SPENDING, rounds, false);
  }

  /** Returns the look at the end of the budget, which gets what the earlier ones left. */
  public static Look ending(int rounds) {
    return new Look(SPENDING, rounds, true);
  }

  /** Returns whether the run chose its rounds so that functions sit out. */
  public boolean adapts() {
    return spending != AlphaSpending.UNION_BOUND && rounds > 0;
  }

  /** Returns the look at something with this many rounds. With fewer than all, it stopped early. */
  public Look over(int ownRounds) {
    return adapts() && ownRounds < rounds && rounds > spending.firstLook()
        ? new Look(spending, ownRounds, false)
        : this;
  }

  /** Returns the nominal level at which this look tests and draws intervals. */
  public double level(double alpha) {
    return alpha * share(alpha);
  }

  /** Returns the p-value that is valid over all looks: the alpha whose level is the nominal one. */
  public double pValue(double nominal) {
    double valid = nominal;
    // The share changes far more slowly than alpha, so each step gains about a digit.
    for (int step = 0; step < 16 && valid > 0; step++) {
      valid = Math.min(1, nominal / share(valid));
    }
    return valid;
  }

  private double share(double alpha) {
    int n = Math.max(rounds, spending.firstLook());
    if (last && n == spending.firstLook()) {
      return 1;
    }
    return switch (spending) {
      case LAN_DEMETS, LAN_DEMETS_FROM_3 ->
          SPENT * Boundaries.from(spending.firstLook()).share(n, last, SPENT * alpha);
      case UNION_BOUND -> last ? 0.5 + 2.5 / n : 2.5 / n / (n + 1);
    };
  }
}
