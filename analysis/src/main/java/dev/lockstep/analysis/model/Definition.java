package dev.lockstep.analysis.model;

import dev.lockstep.analysis.internal.secret.Secrets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a function is and how it ran. A text that is not known is empty, and a number is 0.
 *
 * @param name the function's name in its suite
 * @param benchmark JMH's name: the qualified class and the method
 * @param params all of its parameters
 * @param baseline the baseline that ran under the same conditions, or null if none did; then
 *     nothing is subtracted in the whole suite
 * @param timeUnit JMH's output unit: {@code ns}, {@code us}, {@code ms}, {@code s}, {@code min},
 *     {@code hr} or {@code day}
 * @param batchSize the calls in one measured operation
 * @param operationsPerInvocation the operations in one call
 * @param warmup its warm-up iterations; the most, if its forks differed
 * @param warmupTimeNanos the length of one
 * @param trialTimeNanos the length of a measured iteration
 * @param jvm the JVM of its forks
 * @param groupMethods the methods of its group, which are among its secondary metrics; empty for
 *     one method; since 0.3.0
 */
public record Definition(
    String name,
    String benchmark,
    Map<String, String> params,
    @Nullable String baseline,
    String timeUnit,
    int batchSize,
    int operationsPerInvocation,
    int warmup,
    long warmupTimeNanos,
    long trialTimeNanos,
    Jvm jvm,
    List<String> groupMethods) {
  /** Creates one without what release 0.3.0 added. */
  public Definition(
      String name,
      String benchmark,
      Map<String, String> params,
      @Nullable String baseline,
      String timeUnit,
      int batchSize,
      int operationsPerInvocation,
      int warmup,
      long warmupTimeNanos,
      long trialTimeNanos,
      Jvm jvm) {
    this(
        name,
        benchmark,
        params,
        baseline,
        timeUnit,
        batchSize,
        operationsPerInvocation,
        warmup,
        warmupTimeNanos,
        trialTimeNanos,
        jvm,
        List.of());
  }

  /** Copies the parameters, in their order. */
  public Definition {
    params = Ordered.copyOf(Secrets.inParameters(params));
    groupMethods = List.copyOf(groupMethods);
  }
}
