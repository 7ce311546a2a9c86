package dev.lockstep.bridge.internal.measure;

import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * A rig that gives no turn after a moment. The round that it cuts off is lost, and nothing else.
 */
public final class Deadline extends WrappedRig {
  /** Ends the measuring. */
  @SuppressWarnings("serial")
  public static final class Passed extends CancellationException {}

  /**
   * A late fork fails with this text. A round winds down in order from a failure, whereas an
   * exception would interrupt the threads beside it, which cancels the whole run.
   */
  private static final String LATE = "The total budget is spent.";

  private final long start;
  private final long nanos;

  /** Allows so much time from now on, or any with {@link Long#MAX_VALUE}. */
  public Deadline(Rig rig, long nanos) {
    super(rig);
    this.nanos = nanos;
    start = rig.nanoTime();
  }

  public long nanosLeft() {
    return nanos == Long.MAX_VALUE ? nanos : Math.max(0, nanos - (nanoTime() - start));
  }

  /** Throws {@link Passed} if one of these forks was cut off. */
  static void check(List<ForkRun> forks) {
    if (forks.stream().anyMatch(fork -> fork.failure != null && fork.failure.text().equals(LATE))) {
      throw new Passed();
    }
  }

  @Override
  public Fork launch(Member member, long layoutSeed) {
    if (nanosLeft() == 0) {
      throw new Passed();
    }
    return new Timed(rig.launch(member, layoutSeed));
  }

  private final class Timed extends WrappedFork {

    Timed(Fork fork) {
      super(fork);
    }

    @Override
    public Iteration turn(Cue cue) throws ForkFailure {
      if (nanosLeft() == 0) {
        fork.kill();
        throw new ForkFailure(LATE, false);
      }
      return fork.turn(cue);
    }
  }
}
