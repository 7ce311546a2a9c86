package dev.lockstep.analysis.model;

/**
 * A reason to doubt a result.
 *
 * @param code a stable name for the kind, such as {@code single-process}
 * @param message what was seen, the likely cause and the remedy
 */
public record Warning(String code, String message) {}
