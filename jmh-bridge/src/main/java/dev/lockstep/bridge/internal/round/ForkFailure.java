package dev.lockstep.bridge.internal.round;

/** A fork has failed, and its JVM has ended. The message is the one for the report. */
public final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1;

  /** What may be to blame. */
  public enum Blame {
    /** The fork itself. */
    ITSELF,
    /**
     * It happened where fixtures run, so another fork's hold on a port, a lock or a file could be
     * the cause.
     */
    OTHER_FORKS,
    /**
     * The total budget ended a fork that may only have been slow, so a later command tries it
     * again.
     */
    BUDGET
  }

  private final Blame blame;

  public ForkFailure(String message, Blame blame) {
    super(message);
    this.blame = blame;
  }

  public boolean suspectsOthers() {
    return blame == Blame.OTHER_FORKS;
  }

  public boolean outOfTime() {
    return blame == Blame.BUDGET;
  }

  public String text() {
    return String.valueOf(getMessage());
  }
}
