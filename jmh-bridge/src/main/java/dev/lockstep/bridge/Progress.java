package dev.lockstep.bridge;

import java.time.Duration;

/**
 * How far a run has come. It is reported only between iterations, so a listener disturbs no
 * measurement.
 *
 * @param suite the name of the suite that is being measured
 * @param suiteNumber its place in the run, from 1
 * @param suiteCount the suites in the run
 * @param rounds its rounds that have finished
 * @param elapsed the time since the run began
 * @param left an estimate of the time left; a suite whose verdicts settle ends sooner
 */
public record Progress(
    String suite, int suiteNumber, int suiteCount, int rounds, Duration elapsed, Duration left) {}
