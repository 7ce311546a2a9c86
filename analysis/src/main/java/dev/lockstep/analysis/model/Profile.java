package dev.lockstep.analysis.model;

/**
 * Where the time of a suite's functions goes.
 *
 * @param reference the function that the others are held against
 * @since 0.2.0
 */
public record Profile(String reference) {}
