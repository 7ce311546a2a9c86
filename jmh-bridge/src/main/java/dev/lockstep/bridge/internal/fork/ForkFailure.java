package dev.lockstep.bridge.internal.fork;

/** A fork has failed, and its JVM has ended. The message is the one for the report. */
public final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1;

  /**
   * Begins the failure of a fork that may only have been slow, which a later command tries again.
   */
  public static final String OUT_OF_TIME = "Ended: --total-budget ran out";

  private final boolean suspectsOthers;

  /**
   * Creates one.
   *
   * @param suspectsOthers whether it happened where fixtures run, so that another fork's hold on a
   *     port, a lock or a file could be the cause
   */
  public ForkFailure(String message, boolean suspectsOthers) {
    super(message);
    this.suspectsOthers = suspectsOthers;
  }

  public boolean suspectsOthers() {
    return suspectsOthers;
  }

  public String text() {
    return String.valueOf(getMessage());
  }
}
