package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import java.util.Optional;

/** Finds a build that takes less time because it does not do the same work. */
public final class FalseGain {
  private FalseGain() {}

  /** Returns why a verdict of faster counts as no speed-up, as a clause, if it does not. */
  public static Optional<String> in(Report.Kind kind, Suite suite, Comparison c) {
    if (kind == Report.Kind.RUN || c.verdict() != Verdict.FASTER) {
      return Optional.empty();
    }
    if (suite.warnings().stream().anyMatch(Warnings.Code.RESULTS_DIFFER::is)) {
      return Optional.of("its results differ");
    }
    return Optional.of("it cannot be told from an empty benchmark")
        .filter(any -> isEmptied(suite, c));
  }

  /** Returns whether a function is faster because it has no work left. */
  static boolean isEmptied(Suite suite, Comparison c) {
    return c.verdict() == Verdict.FASTER
        && suite.function(c.a()).filter(FunctionResult::distinguishable).isEmpty();
  }
}
