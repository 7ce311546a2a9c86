package dev.lockstep.analysis.model;

/** What a comparison says of {@code a}. */
public enum Verdict {
  /** It takes less time than {@code b}. */
  FASTER,
  /** It takes more time than {@code b}. */
  SLOWER,
  /** Any difference lies within the threshold. */
  EQUIVALENT,
  /** The data does not decide. */
  INCONCLUSIVE
}
