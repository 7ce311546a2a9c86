package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.internal.verdict.FalseGain;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a change is worth keeping, as {@code --fail-unless-faster} asks. A gain counts only with
 * a corrected verdict of faster, so a neutral change is kept no more often than it gets that
 * verdict.
 *
 * @param suite the suite that decides, or null if none does
 * @param comparison the same for its comparison
 */
public record Worth(Reason reason, @Nullable Suite suite, @Nullable Comparison comparison) {
  /** What a comparison can say of a change. The first that any comparison says decides. */
  public enum Reason {
    OTHER_WORK,
    SLOWER,
    UNJUDGED,
    FASTER,
    NOT_SHOWN,
    RULED_OUT,
    NOTHING_TIMED
  }

  /** Returns the judgement, if the report's options ask for one. */
  public static Optional<Worth> of(Report report) {
    Double saving = report.analysis().failUnlessFaster();
    return saving == null
        ? Optional.empty()
        : Optional.of(
            report.suites().stream()
                .flatMap(suite -> in(suite, saving))
                .min(Comparator.comparing(Worth::reason).thenComparingDouble(Worth::rank))
                .orElse(new Worth(Reason.NOTHING_TIMED, null, null)));
  }

  /** Returns whether no other benchmark could make up for it. */
  public boolean isLost() {
    return reason == Reason.OTHER_WORK || reason == Reason.SLOWER;
  }

  private static Stream<Worth> in(Suite suite, double saving) {
    if (suite.warnings().stream().anyMatch(Warnings.Code.RESULTS_DIFFER::is)) {
      return Stream.of(new Worth(Reason.OTHER_WORK, suite, null));
    }
    return suite.comparisons().stream()
        .filter(c -> c.b().equals(suite.reference()))
        .map(c -> new Worth(judge(suite, c, saving), suite, c));
  }

  private static Reason judge(Suite suite, Comparison c, double saving) {
    if (FalseGain.in(Report.Kind.COMPARE, suite, c).isPresent()) {
      return Reason.OTHER_WORK;
    }
    if (c.note() != null || c.singleProcess()) {
      return Reason.UNJUDGED;
    }
    if (c.verdict() == Verdict.SLOWER) {
      return Reason.SLOWER;
    }
    if (c.significant() && c.ratioInterval().high() <= 1 - saving) {
      return Reason.FASTER;
    }
    return c.ratioInterval().low() > 1 - saving ? Reason.RULED_OUT : Reason.NOT_SHOWN;
  }

  /** The largest loss comes first, and else the largest gain. */
  private double rank() {
    return comparison == null
        ? 0
        : reason == Reason.SLOWER ? -comparison.ratio() : comparison.ratio();
  }
}
