package dev.lockstep.reporters.internal.chart;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A chart that is drawn only when it is asked for, so that one at a time is in memory.
 *
 * @param fileName its name in a report's folder
 * @param description what it shows, for a reader who cannot see it
 * @param suite the full name of its suite, or null if it spans suites
 * @param drawing lays it out
 */
public record Chart(
    String fileName, String description, @Nullable String suite, Supplier<Picture> drawing) {

  /** Draws the chart and returns its file. */
  public byte[] png() {
    return Png.encode(drawing.get());
  }
}
