package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
 * @param iterations what its iterations were
 * @param jvm the JVM of its forks
 * @param groupMethods the methods of its group, which are among its secondary metrics; empty for
 *     one method
 */
public record Definition(
    @JsonProperty(required = true) String name,
    String benchmark,
    Map<String, String> params,
    @Nullable String baseline,
    String timeUnit,
    @JsonUnwrapped Iterations iterations,
    Jvm jvm,
    List<String> groupMethods) {
  /**
   * What the iterations of a function were.
   *
   * @param batchSize the calls in one measured operation
   * @param operationsPerInvocation the operations in one call
   * @param warmup its warm-up iterations; the most, if its forks differed
   * @param warmupTimeNanos the length of one
   * @param trialTimeNanos the length of a measured iteration
   */
  public record Iterations(
      int batchSize,
      int operationsPerInvocation,
      int warmup,
      long warmupTimeNanos,
      long trialTimeNanos) {}

  /** Copies the parameters, in their order. */
  public Definition {
    params = Ordered.copyOf(Secrets.inParameters(params));
    groupMethods = List.copyOf(groupMethods);
  }
}
