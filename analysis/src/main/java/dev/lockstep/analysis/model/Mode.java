package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Optional;

/** JMH's benchmark modes. */
public enum Mode {
  /** Operations in a unit of time. The report holds the inverse. */
  @JsonProperty("thrpt")
  THROUGHPUT("thrpt"),
  /** Time for an operation. */
  @JsonProperty("avgt")
  AVERAGE_TIME("avgt"),
  /** Times of single operations, sampled. */
  @JsonProperty("sample")
  SAMPLE_TIME("sample"),
  /** Time of one call or batch. */
  @JsonProperty("ss")
  SINGLE_SHOT_TIME("ss");

  private final String label;

  Mode(String label) {
    this.label = label;
  }

  /** Returns JMH's short name, which is also the name in JSON. */
  public String label() {
    return label;
  }

  /** Returns the mode with the given short name, if there is one. */
  public static Optional<Mode> ofLabel(String label) {
    for (Mode mode : values()) {
      if (mode.label.equals(label)) {
        return Optional.of(mode);
      }
    }
    return Optional.empty();
  }
}
