package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.schedule.RunProgress.Stage;
import java.util.Comparator;

/**
 * A suite in the queue.
 *
 * @param number its place among the {@code count} suites of its stage, from 1
 * @param expectedNanos a guess at the time that it takes, which is also its weight in a share
 */
record Entry(SuitePlan suite, Claim claim, Stage stage, int number, int count, long expectedNanos) {
  static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::claim)
          .thenComparing(Entry::stage)
          .thenComparingInt(Entry::number);

  /** Its claim on the time, the strongest first. */
  enum Claim {
    /** Short rounds. No test starts before they have ended, because alpha is divided then. */
    SCREEN,
    /** A test that the run must have, and that shares the time with the others of its kind. */
    SHARE,
    /** Such a test, paused when its share was spent. It gets a part of what others leave over. */
    REST,
    /** A test that runs in full if the time lasts. */
    SPARE
  }
}
