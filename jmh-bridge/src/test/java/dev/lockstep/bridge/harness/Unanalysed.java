package dev.lockstep.bridge.harness;

import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import java.util.List;

/** Puts what was measured into the public types, with no results. */
public final class Unanalysed {
  private Unanalysed() {}

  public static Suite suite(MeasuredSuite suite) {
    return suite.with(suite.warnings(), false, null, null, List.of(), List.of(), List.of());
  }

  public static Report report(MeasuredRun run) {
    return run.with(
        run.analysis(), Summary.EMPTY, run.suites().stream().map(Unanalysed::suite).toList());
  }
}
