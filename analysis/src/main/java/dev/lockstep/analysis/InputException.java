package dev.lockstep.analysis;

import dev.lockstep.analysis.model.Secrets;

/** A call or an input that Lockstep cannot use. The message names the cause and the fix. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one with a message that is fit to show to the user. */
  public InputException(String message) {
    super(Secrets.in(message));
  }

  /** Creates one with a message that is fit to show to the user, and the fault behind it. */
  public InputException(String message, Throwable cause) {
    super(Secrets.in(message), cause);
  }
}
