package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Suite;
import java.util.List;

/**
 * The top of a chart: what it is about, and what it shows of that.
 *
 * @param suites those in the chart. A withheld verdict is stated first, because the times can look
 *     far apart and precise
 */
record Heading(String subject, String view, List<Suite> suites) {
  private static final double LEAST_WIDTH = 860;

  /** Starts a picture that is at least as wide as asked. */
  Picture start(double width) {
    Picture picture = new Picture(Math.max(LEAST_WIDTH, width));
    picture.paragraph(subject, Face.TITLE, Ink.TEXT);
    picture.paragraph(view, Face.BODY, Ink.MUTED);
    suites.stream()
        .flatMap(suite -> suite.comparisons().stream())
        .filter(Comparison::withheld)
        .map(c -> (suites.size() == 1 ? "Here " : "For some results ") + c.note() + ".")
        .distinct()
        .forEach(reason -> picture.paragraph(reason, Face.STRONG, Ink.TEXT));
    picture.grow(12);
    return picture;
  }
}
