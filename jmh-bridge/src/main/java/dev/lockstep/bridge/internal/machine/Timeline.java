package dev.lockstep.bridge.internal.machine;

/**
 * The log from which the yardstick reads where the time of a run goes. It is off unless logging is
 * configured.
 */
public final class Timeline {
  private static final System.Logger LOG = System.getLogger("dev.lockstep.timeline");

  private Timeline() {}

  public static void log(String step, String nanos) {
    LOG.log(System.Logger.Level.DEBUG, step + " in ns: " + nanos);
  }

  /** Logs a step that began at this {@link System#nanoTime}. */
  public static void since(long start, String step) {
    log(step, Long.toString(System.nanoTime() - start));
  }
}
