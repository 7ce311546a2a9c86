package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A function that did not finish. It has no statistics and is in no comparison.
 *
 * @param name the function
 * @param message what went wrong: the cause on the first line, and details such as a stack trace
 *     after it
 * @param outOfTime whether the end of a total budget ended it, so that it may only have been slow
 */
public record Failure(
    @JsonProperty(required = true) String name,
    @JsonProperty(required = true) String message,
    boolean outOfTime) {
  /** Masks the secrets of the message. */
  public Failure {
    message = Secrets.in(message);
  }
}
