package dev.lockstep.bridge.internal.round;

/**
 * The place of a round in the life of its suite.
 *
 * @param index counts the rounds of this purpose, those of earlier commands too
 * @param first whether this command has run no round of the suite before
 */
public record Slot(Purpose purpose, int index, boolean first) {
  /** What a round is run for. */
  public enum Purpose {
    /** A short round, whose reading chooses what is tested. */
    SCREEN,
    /** One that is thrown away, as JMH does with a warm-up fork. */
    WARMUP,

    /** One whose trials are the result. */
    TEST
  }

  /** Returns what sets its orders and layouts apart from those of the suite's other rounds. */
  public long seed() {
    return switch (purpose) {
      case SCREEN -> (long) Integer.MIN_VALUE + index;
      case WARMUP -> -2L - index;

      case TEST -> index;
    };
  }
}
