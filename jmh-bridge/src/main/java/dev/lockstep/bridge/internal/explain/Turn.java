package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.fork.Iteration;
import java.time.Duration;
import java.time.Instant;

/** An iteration of a profiled fork, by the wall clock, which a recording has too. */
record Turn(Instant start, Instant end, Iteration iteration) {

  long nanos() {
    return Duration.between(start, end).toNanos();
  }

  boolean holds(Instant moment) {
    return !moment.isBefore(start) && moment.isBefore(end);
  }

  /** Returns the ns of a stretch of time that lie in this turn. */
  long overlap(Instant from, Instant to) {
    return from.isBefore(end) && to.isAfter(start)
        ? Duration.between(from.isAfter(start) ? from : start, to.isBefore(end) ? to : end)
            .toNanos()
        : 0;
  }
}
