package dev.lockstep.reporters.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;

/** One line of text, with its left end at {@code x} and its middle at {@code y}. */
public record PlacedText(String text, Face face, Color colour, double x, double y) {

  /** Returns this label with its middle where its left end was. */
  PlacedText centred() {
    return new PlacedText(text, face, colour, x - face.width(text) / 2, y);
  }

  /** Returns this label with its right end where its left end was. */
  PlacedText rightAligned() {
    return new PlacedText(text, face, colour, x - face.width(text), y);
  }

  void paint(Graphics2D g) {
    g.setFont(face.font());
    g.setColor(colour);
    g.drawString(text, (float) x, (float) (y + 0.35 * g.getFont().getSize()));
  }
}
