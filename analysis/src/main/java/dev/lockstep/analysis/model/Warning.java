package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * A reason to doubt a result.
 *
 * @param code a stable name for the kind, such as {@code single-process}
 * @param message what was seen, the likely cause and the remedy
 * @param functions the functions of its suite that it concerns; empty if it concerns all
 * @param errorFactor where it calls times wrong, the most that they can be off by: 1.2 is 20%. It
 *     is NaN if no bound is known
 */
public record Warning(
    @JsonProperty(required = true) String code,
    @JsonProperty(required = true) String message,
    List<String> functions,
    double errorFactor) {
  /** Copies the names, and masks the secrets of the message. */
  public Warning {
    functions = List.copyOf(functions);
    message = Secrets.in(message);
    if (errorFactor < 1) {
      throw new IllegalArgumentException("errorFactor must be 1 or more, but is " + errorFactor);
    }
  }

  /** Returns whether it concerns a function. */
  public boolean concerns(String function) {
    return functions.isEmpty() || functions.contains(function);
  }
}
