package dev.lockstep.bridge.internal.read;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.read.entry.ResultFile;
import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * Reads result files into reports that have not been analysed. A file that cannot be used is an
 * {@link InputException} that names the file, the line and the cause.
 */
public final class ResultFiles {
  private ResultFiles() {}

  /** Returns a report.json as it is, and any JMH result as a run with a suite for each class. */
  public static Report read(Path file) {
    return Formats.read(file, report -> report, ImportedReports::run);
  }

  /**
   * Returns a comparison with a suite for each benchmark that both files have.
   *
   * @param selected tests JMH's name of a benchmark
   */
  public static Report compare(Path oldFile, Path newFile, Predicate<String> selected) {
    return ImportedReports.comparison(side(oldFile), side(newFile), selected);
  }

  private static ResultFile side(Path file) {
    return Formats.read(file, report -> OwnReports.entries(report, file.toString()), same -> same);
  }
}
