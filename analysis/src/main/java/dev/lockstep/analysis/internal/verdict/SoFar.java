package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Interval;

/**
 * The time of {@code a} over that of {@code b} in the rounds so far. Its interval does not allow
 * for looking again, so it decides nothing.
 */
public record SoFar(String a, String b, double ratio, Interval interval) {}
