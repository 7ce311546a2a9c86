package dev.lockstep.reporters;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportMapper;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes and reads {@code report.json}, which holds everything that the other reports show. */
public final class ReportJson {
  private ReportJson() {}

  /**
   * Writes a report in UTF-8. The file is replaced in one step, so a reader finds the old content
   * or the new and never a part. Its folder must exist.
   *
   * @throws UncheckedIOException if the file cannot be written; an earlier one is then unchanged
   */
  public static void write(Report report, Path file) {
    try {
      AtomicFile.write(file, out -> ReportMapper.write(report, out));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Reads a report in UTF-8 or UTF-16, with the verdicts that it holds: nothing is analysed again.
   * Unknown fields are ignored.
   *
   * @throws InputException if the file cannot be read, is damaged, is no report or has a newer
   *     format version; the message gives the file, the line and the cause
   */
  public static Report read(Path file) {
    try {
      // A pipe can be opened only once.
      byte[] piped = Files.isRegularFile(file) ? null : Files.readAllBytes(file);
      ReportReader.Opener text =
          json ->
              piped == null
                  ? json.createParser(Files.newInputStream(file))
                  : json.createParser(piped);
      return new ReportReader(text, file.toString()).read(false).get(0);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read " + file + ": " + AtomicFile.reason(e) + ". Give the path of a report.json.",
          e);
    }
  }
}
