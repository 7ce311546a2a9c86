package dev.lockstep.analysis.model;

import dev.lockstep.analysis.internal.secret.Secrets;

/**
 * A function that did not finish. It has no statistics and is in no comparison.
 *
 * @param name the function
 * @param message what went wrong: the cause on the first line, and details such as a stack trace
 *     after it
 */
public record Failure(String name, String message) {
  /** Masks the secrets of the message. */
  public Failure {
    message = Secrets.in(message);
  }
}
