package dev.lockstep.analysis.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the results call for. The exit status, the last lines, JUnit and the page only show it.
 *
 * @param status the exit status, which is that of the first finding
 * @param findings all that is known against a plain pass, the gravest first
 */
public record Outcome(int status, List<Finding> findings) {
  /** The status where nothing is known that should stop a change. */
  public static final int PASSED = 0;

  /** The status where a gate is shown to fail, or a change is discarded. */
  public static final int FAILED = 1;

  /** The status of a call or an input that cannot give an answer. */
  public static final int REFUSED = 2;

  /** The status where a benchmark was not judged, or looks bad. */
  public static final int NOT_JUDGED = 3;

  /** The outcome of a report that has not been analysed. */
  public static final Outcome UNKNOWN = new Outcome(NOT_JUDGED, List.of());

  /**
   * One thing that is known.
   *
   * @param code a stable name for its kind, such as {@code gate-failed}
   * @param status the exit status that it calls for by itself
   * @param suite the name of the suite that it concerns, or null if it concerns the report
   * @param function the function that it concerns, or null if it concerns all
   * @param gate the gate that it concerns, or null
   */
  public record Finding(
      String code,
      int status,
      @Nullable String suite,
      @Nullable String function,
      @Nullable MetricLimit gate) {}

  /** Copies the findings. */
  public Outcome {
    findings = List.copyOf(findings);
  }
}
