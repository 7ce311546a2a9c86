package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The kinds of finding. Of those that count, the first decides the exit status. A constant's name
 * gives the stable code, so none may be renamed.
 */
public enum Reason {
  // A run that is broken must be mended before anything that it shows is acted on.
  INCOMPLETE(Outcome.NOT_JUDGED),
  BENCHMARK_FAILED(Outcome.NOT_JUDGED),
  SIDE_LEFT_OUT(Outcome.NOT_JUDGED),
  NO_SCORE(Outcome.NOT_JUDGED),

  // What is shown to be wrong with the change.
  RESULTS_DIFFER(Outcome.FAILED),
  WORK_GONE(Outcome.FAILED),
  SLOWER(Outcome.FAILED),
  GATE_FAILED(Outcome.FAILED),
  GAIN_FROM_BENCHMARK(Outcome.FAILED),
  DISCARD(Outcome.FAILED),

  GATE_NOT_APPLIED(Outcome.REFUSED),

  // What was not judged, or looks bad.
  VERDICT_WITHHELD(Outcome.NOT_JUDGED),
  LOOKS_WORSE(Outcome.NOT_JUDGED),
  NOT_GATED(Outcome.NOT_JUDGED),
  NOT_JUDGED(Outcome.NOT_JUDGED),
  LOST_PARTNER(Outcome.NOT_JUDGED),
  REPLACED(Outcome.NOT_JUDGED),
  RESULTS_NOT_COMPARED(Outcome.NOT_JUDGED),
  UNDECIDED(Outcome.NOT_JUDGED),
  ONLY_SCREENED(Outcome.NOT_JUDGED),

  // What never counts.
  UNAFFECTED(Outcome.PASSED),
  NOT_RUN(Outcome.PASSED),
  /** A warning that stands against a plain pass. Its finding has the warning's code. */
  WARNING(Outcome.PASSED),
  KEEP(Outcome.PASSED);

  private static final Map<String, Reason> BY_CODE =
      Stream.of(values()).collect(Collectors.toMap(Reason::code, reason -> reason));

  /** The status that it calls for where the options make it count. */
  final int status;

  Reason(int status) {
    this.status = status;
  }

  /** Returns the code as reports give it, such as {@code gate-failed}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether a warning of the same code has its figures. */
  public boolean isWarning() {
    return this == WARNING || this == RESULTS_DIFFER || this == SIDE_LEFT_OUT;
  }

  /** Returns the kind of a finding. */
  public static Reason of(Outcome.Finding finding) {
    return BY_CODE.getOrDefault(finding.code(), WARNING);
  }

  /** Returns the findings of this kind. */
  public List<Outcome.Finding> in(Report report) {
    return report.outcome().findings().stream().filter(finding -> of(finding) == this).toList();
  }
}
