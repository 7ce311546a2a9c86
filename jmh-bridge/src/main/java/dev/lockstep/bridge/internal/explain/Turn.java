package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.round.Iteration;
import java.time.Duration;
import java.time.Instant;
import jdk.jfr.consumer.RecordedEvent;

/** An iteration of a profiled fork, by the wall clock, which a recording has too. */
record Turn(Instant start, Instant end, Iteration iteration) {

  long nanos() {
    return Duration.between(start, end).toNanos();
  }

  boolean holds(Instant moment) {
    return !moment.isBefore(start) && moment.isBefore(end);
  }

  /** Returns the ns of an event that lie in this turn. */
  long overlap(RecordedEvent event) {
    Instant from = event.getStartTime().isAfter(start) ? event.getStartTime() : start;
    Instant to = event.getEndTime().isBefore(end) ? event.getEndTime() : end;
    return from.isBefore(to) ? Duration.between(from, to).toNanos() : 0;
  }
}
