package dev.lockstep.bridge.internal.round;

import dev.lockstep.analysis.model.Jvm;
import java.io.File;
import java.util.Set;

/**
 * A JMH fork that runs only when it is told to. Every method that waits throws a {@link
 * java.util.concurrent.CancellationException} when the run is cancelled.
 */
public interface Fork {
  /** About the bytes that a JVM needs for its classes, its code and its collector. */
  long BESIDE_HEAP = 100_000_000;

  /** What a fork that waits at its turnstile would do next. */
  enum Next {
    WARMUP,
    MEASUREMENT,
    END
  }

  /** What a fork is told with its turn. */
  enum Cue {
    GO,

    /** This is the last warm-up iteration. */
    END_WARMUP,
    /** Run as few more iterations as JMH needs to tear the benchmark down. */
    HURRY
  }

  /**
   * Waits until the fork stands at its turnstile for the first time, and returns what it runs on.
   */
  Jvm awaitStart() throws ForkFailure;

  Next next();

  /** Runs one iteration and waits until the fork is back at its turnstile. */
  default Iteration turn(Cue cue) throws ForkFailure {
    return turn(cue, 0);
  }

  /**
   * The same, and sets the length of all later measured iterations, unless it is 0. JMH has read
   * this one's already.
   */
  Iteration turn(Cue cue, long nextNanos) throws ForkFailure;

  /** Lets a fork whose next step is the end shut down. */
  void release();

  /** Waits until a released fork has ended, and returns its secondary metrics. */
  Readings awaitEnd() throws ForkFailure;

  /** Returns the memory that the fork held at its last turn. */
  long residentBytes();

  /** Returns the files that it was seen to read, and that have been written since its launch. */
  default Set<File> writtenFiles() {
    return Set.of();
  }

  /** Ends the fork at once, unless it has ended. */
  void kill();

  /** Returns the fork as its rig launched it, which is another where this one is only lent. */
  default Fork launched() {
    return this;
  }
}
