package dev.lockstep.analysis.model;

import dev.lockstep.analysis.internal.secret.Secrets;
import java.util.List;

/**
 * A reason to doubt a result.
 *
 * @param code a stable name for the kind, such as {@code single-process}
 * @param message what was seen, the likely cause and the remedy
 * @param functions the functions of its suite that it concerns; empty if it concerns all, or if
 *     release 0.1.0 wrote it (since 0.2.0)
 */
public record Warning(String code, String message, List<String> functions) {

  /**
   * Copies the names, and masks the secrets of the message.
   *
   * @since 0.2.0
   */
  public Warning {
    functions = List.copyOf(functions);
    message = Secrets.in(message);
  }

  /** Creates one that concerns all functions. */
  public Warning(String code, String message) {
    this(code, message, List.of());
  }
}
