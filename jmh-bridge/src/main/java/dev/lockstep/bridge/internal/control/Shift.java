package dev.lockstep.bridge.internal.control;

/**
 * A function whose time differs between a shortcut and its plain counterpart.
 *
 * @param factor its time with the shortcut over that without
 */
public record Shift(String name, double factor) {
  /** Returns the size of the factor's logarithm. */
  public double size() {
    return Math.abs(Math.log(factor));
  }
}
