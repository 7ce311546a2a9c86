package dev.lockstep.reporters.internal.json;

import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.io.OutputStream;

/** Streams a report as JSON in UTF-8. */
public final class ReportWriter {
  private ReportWriter() {}

  public static void write(Report report, OutputStream out) throws IOException {
    ReportMapper.JSON.writer(new Indentation()).writeValue(out, report);
  }
}
