package dev.lockstep.reporters.internal.chart;

import dev.lockstep.reporters.internal.chart.draw.Face;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import java.util.List;
import java.util.stream.Stream;

/** The top of a chart: what it is about, and what it shows of that. */
record Heading(String subject, String view) {
  private static final double LEAST_WIDTH = 860;

  /** Starts a picture that is at least as wide as asked. */
  Picture start(double width) {
    Picture picture = new Picture(Math.max(LEAST_WIDTH, width));
    picture.paragraph(subject, Face.TITLE, Ink.TEXT);
    picture.paragraph(view, Face.BODY, Ink.MUTED);
    picture.grow(12);
    return picture;
  }

  /** Ends a picture with the notes, and with the remarks that its marks called for. */
  static Picture finish(Picture picture, List<String> notes) {
    Stream.concat(picture.remarks().stream(), notes.stream())
        .forEach(note -> picture.paragraph(note, Face.SMALL, Ink.MUTED));
    return picture;
  }
}
