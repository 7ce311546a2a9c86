package dev.lockstep.bridge.internal.importer;

/** How faithfully a file gives names and parameter values. */
enum Fidelity {
  /** As JMH had them. */
  EXACT,
  /** A table drops or abbreviates the packages, and does not keep a value's spacing. */
  TABLE,
  /**
   * A spreadsheet turns {@code true} into {@code TRUE} and {@code 1.0} into {@code 1}, and may
   * group digits.
   */
  SPREADSHEET
}
