package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import dev.lockstep.bridge.internal.explain.Stacks.Stack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Accounts for all the time that the benchmark's threads had in one turn.
 *
 * <p>The recorder drops a sample that finds a thread in the JVM's own code, so shares of the
 * samples alone would give that time to innocent methods. But at each of its ticks it also samples
 * one of the threads that are in native code, by rotation, and the fork's connection to the
 * coordinator always is. Those samples count the ticks, and what the ticks leave unexplained was
 * not sampled.
 */
final class Tally {
  /** The most threads in Java code that the recorder samples at one tick. */
  private static final int THREADS_A_TICK = 5;

  private final Map<Stack, Integer> running = new HashMap<>();
  private final Map<Stack, Integer> inNative = new HashMap<>();
  private final Map<Stack, Long> waitedNanos = new HashMap<>();
  private final Map<Long, Integer> bystanders = new HashMap<>();
  private long pausedNanos;

  void running(Stack stack) {
    running.merge(stack, 1, Integer::sum);
  }

  void inNative(Stack stack) {
    inNative.merge(stack, 1, Integer::sum);
  }

  /** Counts a sample in native code of a thread that is not the benchmark's. */
  void bystander(long thread) {
    bystanders.merge(thread, 1, Integer::sum);
  }

  void waited(Stack stack, long nanos) {
    waitedNanos.merge(stack, nanos, Long::sum);
  }

  void paused(long nanos) {
    pausedNanos += nanos;
  }

  Sampled.Slice slice(long turnNanos, int threads) {
    double paused = Math.min(1, (double) pausedNanos / (double) turnNanos);
    double ticks = sum(bystanders) + sum(inNative);
    double rotations = bystanders.values().stream().mapToInt(count -> count).max().orElse(0);
    double perTick = Math.min(threads, THREADS_A_TICK);
    // Each of these is a part of the time between the pauses.
    Map<Stack, Double> parts = new HashMap<>();
    running.forEach(
        (stack, count) -> parts.put(stack, count / Math.max(ticks * perTick, sum(running))));
    inNative.forEach(
        (stack, count) ->
            parts.merge(stack, count / Math.max(1, rotations) / threads, Double::sum));
    waitedNanos.forEach(
        (stack, nanos) ->
            parts.merge(
                waiting(stack), (double) nanos / (double) turnNanos / threads, Double::sum));
    double unsampled = Math.max(0, 1 - sum(parts));
    parts.remove(Stack.UNTIMED);
    double timed = sum(parts) + unsampled;

    Map<List<Frame>, Double> shares = new HashMap<>();
    shares.put(List.of(Frame.COLLECTION), paused);
    if (timed > 0) {
      shares.put(List.of(Frame.UNSAMPLED), (1 - paused) * unsampled / timed);
      parts.remove(Stack.HARNESS);
      parts.forEach((stack, part) -> shares.put(stack.frames(), (1 - paused) * part / timed));
    }
    return new Sampled.Slice(shares, (int) (Math.max(ticks, sum(running)) * Math.min(1, timed)));
  }

  private static Stack waiting(Stack stack) {
    return stack.frames().isEmpty()
        ? stack
        : new Stack(
            stack.doing(),
            Stream.concat(stack.frames().stream(), Stream.of(Frame.WAITING)).toList());
  }

  private static double sum(Map<?, ? extends Number> values) {
    return values.values().stream().mapToDouble(Number::doubleValue).sum();
  }
}
