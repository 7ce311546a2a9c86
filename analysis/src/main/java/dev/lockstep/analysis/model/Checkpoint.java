package dev.lockstep.analysis.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@code --resume} needs to go on from a report.
 *
 * @param inputs the options and the digests of the builds, by name; they must stay the same
 * @param unfinished the suites that have rounds, and are to get more
 */
public record Checkpoint(Map<String, String> inputs, List<String> unfinished) {
  /** Copies the collections, in their order, and masks the secrets of the options. */
  public Checkpoint {
    Map<String, String> masked = new LinkedHashMap<>(inputs);
    masked.replaceAll((name, value) -> Secrets.in(value));
    inputs = Ordered.copyOf(masked);
    unfinished = List.copyOf(unfinished);
  }
}
