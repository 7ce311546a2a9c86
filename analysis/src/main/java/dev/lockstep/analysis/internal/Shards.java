package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Report;
import java.util.Map;

/** Forwards to the class of this name in {@code door}. */
public final class Shards {
  private Shards() {}

  public static Report merge(Map<String, Report> reports) {
    return dev.lockstep.analysis.internal.door.Shards.merge(reports);
  }
}
