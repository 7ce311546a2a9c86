package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.function.Function;

/**
 * Warnings from whatever made the builds.
 *
 * @param ofBenchmark those for a suite, from its qualified class and, in a comparison, its method
 */
public record Notes(List<Warning> ofRun, Function<String, List<Warning>> ofBenchmark) {
  public static final Notes NONE = new Notes(List.of(), benchmark -> List.of());
}
