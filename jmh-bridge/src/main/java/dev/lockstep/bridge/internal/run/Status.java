package dev.lockstep.bridge.internal.run;

import java.time.Duration;

/**
 * How far a run has come. The public {@code Progress} repeats it, as its package depends on this
 * one.
 */
public record Status(
    String suite, int suiteNumber, int suiteCount, int rounds, Duration elapsed, Duration left) {}
