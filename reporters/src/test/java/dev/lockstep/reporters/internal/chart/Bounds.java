package dev.lockstep.reporters.internal.chart;

import java.awt.geom.Rectangle2D;

/** The room that a text takes. */
public final class Bounds {
  private Bounds() {}

  public static Rectangle2D of(PlacedText label) {
    double height = label.face().lineHeight() - 2;
    return new Rectangle2D.Double(
        label.x(), label.y() - height / 2, label.face().width(label.text()), height);
  }
}
