package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Jvm;
import java.util.List;

/** How a benchmark ran. A number that is not known is 0. */
record RunFacts(
    Jvm jvm,
    int batchSize,
    int operationsPerInvocation,
    int warmup,
    long warmupTimeNanos,
    int trials,
    long trialTimeNanos) {

  /** What is known of a file that gives only scores. */
  static final RunFacts UNKNOWN =
      new RunFacts(new Jvm("", List.of(), "", "", "", ""), 0, 0, 0, 0, 0, 0);
}
