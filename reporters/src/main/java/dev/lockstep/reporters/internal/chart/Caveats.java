package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A chart is often passed on without its report, so it names the reasons to doubt it. */
final class Caveats {
  private static final int MOST_NAMED = 5;

  private Caveats() {}

  static List<String> of(Report report, List<Suite> suites) {
    List<String> caveats = new ArrayList<>();
    if (!report.complete()) {
      caveats.add("The run is incomplete.");
    }
    List<String> failed =
        suites.stream().flatMap(s -> s.failures().stream()).map(Failure::name).distinct().toList();
    if (!failed.isEmpty() && (suites.size() == 1 || report.kind() == Report.Kind.RUN)) {
      caveats.add("Failed to run: " + Names.list(failed, MOST_NAMED) + ".");
    }
    List<String> codes =
        Stream.concat(
                report.warnings().stream(), suites.stream().flatMap(s -> s.warnings().stream()))
            .map(Warning::code)
            .distinct()
            .toList();
    if (!codes.isEmpty()) {
      caveats.add("See the report's warnings: " + Names.list(codes, MOST_NAMED) + ".");
    }
    return caveats;
  }
}
