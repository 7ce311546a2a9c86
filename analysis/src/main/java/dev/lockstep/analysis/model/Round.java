package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;

/**
 * What is recorded once for a round.
 *
 * @param round the round, from 0
 * @param launchOrder the names in the order that their forks were started
 * @param secondary secondary metrics by function, then by metric; in sample mode, percentiles such
 *     as {@code p0.99} are among them
 * @param histograms in sample mode, the sampled times by function
 * @param cpuNanos the CPU time of one operation by function, on all threads of its fork but the
 *     JVM's own
 */
public record Round(
    @JsonProperty(required = true) int round,
    List<String> launchOrder,
    Map<String, Map<String, Reading>> secondary,
    Map<String, Histogram> histograms,
    Map<String, Double> cpuNanos) {

  /** Copies the collections, in their order. */
  public Round {
    launchOrder = List.copyOf(launchOrder);
    secondary = Ordered.copyOf(secondary);
    histograms = Ordered.copyOf(histograms);
    cpuNanos = Ordered.copyOf(cpuNanos);
  }
}
