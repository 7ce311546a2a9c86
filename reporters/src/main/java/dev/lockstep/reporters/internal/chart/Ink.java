package dev.lockstep.reporters.internal.chart;

import java.awt.Color;

/** The colours that belong to no function. */
final class Ink {
  static final Color TEXT = new Color(0x1c2128);
  static final Color MUTED = new Color(0x57606a);
  static final Color FAINT = new Color(0xa5adb6);
  static final Color GRID = new Color(0xe1e5ea);
  static final Color STRIPE = new Color(0xf5f7f9);

  private Ink() {}

  /** Returns the colour mixed with white: all of it at a strength of 1, and none at 0. */
  static Color tint(Color colour, double strength) {
    return new Color(
        tint(colour.getRed(), strength),
        tint(colour.getGreen(), strength),
        tint(colour.getBlue(), strength));
  }

  private static int tint(int channel, double strength) {
    return (int) Math.round(255 - (255 - channel) * strength);
  }

  /** Returns the colour with an opacity from 0 to 1. */
  static Color translucent(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (opacity * 255));
  }
}
