package dev.lockstep.reporters;

import dev.lockstep.analysis.model.Report;
import java.io.IOException;

/** Presents a report somewhere. */
@FunctionalInterface
public interface Reporter {

  /** Presents the report, which has been analysed. */
  void write(Report report) throws IOException;
}
