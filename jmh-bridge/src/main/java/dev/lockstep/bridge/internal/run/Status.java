package dev.lockstep.bridge.internal.run;

import java.time.Duration;

/** How far a run has come. */
public record Status(
    String suite, int suiteNumber, int suiteCount, int rounds, Duration elapsed, Duration left) {}
