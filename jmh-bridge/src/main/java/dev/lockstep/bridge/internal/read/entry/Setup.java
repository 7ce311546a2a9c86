package dev.lockstep.bridge.internal.read.entry;

import dev.lockstep.analysis.model.Jvm;
import java.util.List;

/** How a benchmark ran. A number that is not known is 0. */
public record Setup(
    Jvm jvm,
    int batchSize,
    int operationsPerInvocation,
    int warmup,
    long warmupTimeNanos,
    int trials,
    long trialTimeNanos) {

  /** The setup behind a file that gives only scores. */
  public static final Setup UNKNOWN =
      new Setup(new Jvm("", List.of(), "", "", "", ""), 0, 0, 0, 0, 0, 0);
}
