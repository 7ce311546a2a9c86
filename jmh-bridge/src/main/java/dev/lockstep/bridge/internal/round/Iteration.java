package dev.lockstep.bridge.internal.round;

/**
 * One turn of one fork.
 *
 * @param nanosPerOp JMH's score
 * @param wallNanos from the grant until the fork was back at its turnstile, with fixtures and
 *     bookkeeping
 * @param interrupted whether the timeout passed, so that the benchmark was interrupted
 */
public record Iteration(
    double nanosPerOp, long operations, long wallNanos, boolean interrupted, Activity activity) {

  /**
   * What else the fork did since its last turn. What is not known is 0.
   *
   * @param compileNanos the time that the JIT compiler worked
   * @param residentGrowth the bytes of memory that it touched for the first time
   * @param concurrentCycles the collections that ran beside the benchmark
   * @param heapGrowth the bytes by which the used heap grew
   * @param helperCpuNanos in warm-up, the CPU time of threads that the benchmark keeps beside JMH's
   * @param waitingCpuNanos in measurement, the CPU time that it used while it waited at the
   *     turnstile
   * @param preemptedNanos the time that JMH's threads were ready to run while others had the CPU
   */
  public record Activity(
      long compileNanos,
      long residentGrowth,
      long collections,
      long collectionNanos,
      long concurrentCycles,
      long heapGrowth,
      long threadsStarted,
      long helperCpuNanos,
      long waitingCpuNanos,
      long preemptedNanos) {}

  /**
   * Returns the score as if the benchmark had never lost the CPU. It guides the warm-up and is
   * never reported.
   */
  public double undisturbedNanosPerOp() {
    return nanosPerOp
        * Math.max(
            ForkTuning.LEAST_UNDISTURBED,
            1 - (double) activity.preemptedNanos() / (double) Math.max(1, wallNanos));
  }

  /** Returns the time that JMH measured, which leaves fixtures out. */
  public long measuredNanos() {
    return (long) Math.min((double) wallNanos, nanosPerOp * (double) operations);
  }
}
