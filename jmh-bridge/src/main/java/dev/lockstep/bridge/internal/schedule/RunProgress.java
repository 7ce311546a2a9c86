package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.SoFar;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come. The public {@code Progress} repeats it, as its package depends on this
 * one.
 *
 * @param suiteNumber the suite's place in its stage, from 1
 * @param remark why the suite does not go as planned, or empty
 * @param soFar what its rounds show, or null before the first has trials
 * @param checking whether the check is running
 */
public record RunProgress(
    Stage stage,
    String suite,
    int suiteNumber,
    int suiteCount,
    int rounds,
    Duration elapsed,
    Duration left,
    String remark,
    @Nullable SoFar soFar,
    boolean checking) {
  /** What the suites are being measured for. */
  public enum Stage {
    /** The untimed run of each benchmark. */
    TRACE,
    /** The short rounds. The time left is that of these alone. */
    SCREEN,
    /** The tests. */
    SUITE
  }
}
