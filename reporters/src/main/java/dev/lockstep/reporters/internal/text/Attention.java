package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.MetricGate;
import org.jspecify.annotations.Nullable;

/** How much a result needs its reader. The most urgent comes first. */
enum Attention {
  FAILED_THE_GATE("over the gate"),
  SLOWER("slower"),
  OTHER_METRIC("worse in another metric"),
  NO_RESULT("without a result"),
  UNDECIDED("undecided at the gate"),
  FASTER("faster"),
  INCONCLUSIVE("inconclusive"),
  EQUIVALENT("equivalent");

  /** What follows a count of such results. */
  final String words;

  Attention(String words) {
    this.words = words;
  }

  static Attention of(@Nullable Comparison c) {
    if (c == null) {
      return NO_RESULT;
    }
    if (c.failsAGate()) {
      return FAILED_THE_GATE;
    }
    boolean open = c.judgement().filter(MetricGate::open).isPresent();
    return switch (c.verdict()) {
      case SLOWER -> SLOWER;
      case FASTER -> FASTER;
      case INCONCLUSIVE -> open ? UNDECIDED : INCONCLUSIVE;
      case EQUIVALENT -> open ? UNDECIDED : EQUIVALENT;
    };
  }

  /** Returns whether there is something to act on or to be glad of. */
  boolean isNews() {
    return this != INCONCLUSIVE && this != EQUIVALENT;
  }

  boolean isRegression() {
    return this == FAILED_THE_GATE || this == SLOWER || this == OTHER_METRIC;
  }
}
