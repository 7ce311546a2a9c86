package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.AnalysisOptions;
import java.util.Set;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Turns on the profiler whose metric {@code --fail-on-allocation} judges. */
final class AllocationProfiler {
  private static final Set<String> NAMES = Set.of("gc", GCProfiler.class.getName());

  private AllocationProfiler() {}

  static Options addedTo(Options jmh, AnalysisOptions analysis) {
    return analysis.failOnAllocation() == null
            || jmh.getProfilers().stream().anyMatch(given -> NAMES.contains(given.getKlass()))
        ? jmh
        : new OptionsBuilder().parent(jmh).addProfiler("gc").build();
  }
}
