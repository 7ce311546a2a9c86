package dev.lockstep.bridge.internal.run;

import java.time.Duration;

/**
 * How far a run has come. The public {@code Progress} repeats it, as its package depends on this
 * one.
 *
 * @param remark why the suite does not go as planned, or empty
 */
public record RunProgress(
    String suite,
    int suiteNumber,
    int suiteCount,
    int rounds,
    Duration elapsed,
    Duration left,
    String remark) {}
