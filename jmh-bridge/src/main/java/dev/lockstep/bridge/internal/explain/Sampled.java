package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Profile;
import java.util.List;
import java.util.Map;

/**
 * What the recorder saw of one fork.
 *
 * @param nanosPerOp the fork's speed while it was recorded
 * @param operations those that it ran in the slices
 */
record Sampled(List<Slice> slices, List<Allocated> allocated, double nanosPerOp, long operations) {

  /**
   * A method on a stack.
   *
   * @param platform whether its time counts as its caller's between two builds, as that of the JDK
   *     does
   * @param changed whether its bytecode differs between the builds
   */
  record Frame(String name, boolean platform, boolean changed) {
    /** Stands on top of a stack that waits. */
    static final Frame WAITING = new Frame(Profile.WAITING, true, false);

    /** A stack of its own. */
    static final Frame COLLECTION = new Frame(Profile.COLLECTION, false, false);

    /** A stack of its own. */
    static final Frame UNSAMPLED = new Frame(Profile.UNSAMPLED, false, false);
  }

  /**
   * One iteration.
   *
   * @param shares the part of its time for each stack, which begins at the benchmark's method. What
   *     they leave of 1 is the harness's
   * @param samples the number of observations behind the shares
   */
  record Slice(Map<List<Frame>, Double> shares, int samples) {}

  /**
   * A sample of an allocation.
   *
   * @param bytes what the sample stands for, which is far more than its own object
   */
  record Allocated(List<Frame> stack, String type, long bytes) {}

  int samples() {
    return slices.stream().mapToInt(Slice::samples).sum();
  }
}
