package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;

/** Everything that the user asks for, from the command line or the Java API. */
public record Request(List<Side> sides, Options jmh, Settings settings, AnalysisOptions analysis) {

  public Report.Kind kind() {
    return sides.size() == 1 ? Report.Kind.RUN : Report.Kind.COMPARE;
  }

  /** Returns the {@code java} that flags name for a side, or null if they name none. */
  public @Nullable String jvm(Side side) {
    return side.jvm() != null ? side.jvm() : jmh.getJvm().orElse(null);
  }
}
