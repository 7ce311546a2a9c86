package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import dev.lockstep.bridge.internal.trace.Bytecode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;
import org.jspecify.annotations.Nullable;

/** Cuts JMH's harness off the stacks of a benchmark's threads. */
final class Stacks {
  private static final Pattern PLATFORM = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\.");

  /** What a thread was doing. */
  enum Doing {
    BENCHMARK,
    /** JMH's loop or blackhole, whose time is in the score. */
    HARNESS,
    /** A fixture, or the wait for a turn. */
    UNTIMED
  }

  /**
   * One stack.
   *
   * @param frames from the benchmark's method upwards; empty unless it is the benchmark's
   */
  record Stack(Doing doing, List<Frame> frames) {
    static final Stack HARNESS = new Stack(Doing.HARNESS, List.of());
    static final Stack UNTIMED = new Stack(Doing.UNTIMED, List.of());
  }

  private final BiPredicate<String, String> changed;
  private final Predicate<String> calledAsOften;
  private final @Nullable String method;

  /** A recording holds each distinct stack once. */
  private final IdentityHashMap<RecordedStackTrace, Stack> known = new IdentityHashMap<>();

  /**
   * Creates one.
   *
   * @param changed whether a class's method differs between the builds
   * @param calledAsOften whether an operation calls a method as often in both
   * @param method the benchmark's, or null for a group, whose fixtures then count as its methods
   */
  Stacks(
      BiPredicate<String, String> changed,
      Predicate<String> calledAsOften,
      @Nullable String method) {
    this.calledAsOften = calledAsOften;
    this.changed = changed;
    this.method = method;
  }

  /** Returns the method that JMH's generated code calls on this stack, or null. */
  static @Nullable String entry(RecordedStackTrace trace) {
    List<RecordedMethod> methods = methods(trace);
    int stub = stub(methods);
    return stub > 0 ? methods.get(stub - 1).getName() : null;
  }

  boolean isInStub(RecordedStackTrace trace) {
    return stub(methods(trace)) >= 0;
  }

  Stack of(RecordedStackTrace trace) {
    return known.computeIfAbsent(trace, this::read);
  }

  private Stack read(RecordedStackTrace trace) {
    List<RecordedMethod> methods = methods(trace);
    int stub = stub(methods);
    if (stub < 0) {
      return trace.isTruncated() ? benchmark(methods) : Stack.UNTIMED;
    }
    List<RecordedMethod> called = methods.subList(0, stub);
    if (called.isEmpty() || isHarness(called.get(stub - 1))) {
      return methods.get(stub).getName().endsWith("_jmhStub") ? Stack.HARNESS : Stack.UNTIMED;
    }
    return method == null || called.get(stub - 1).getName().equals(method)
        ? benchmark(called)
        : Stack.UNTIMED;
  }

  private Stack benchmark(List<RecordedMethod> innermostFirst) {
    List<Frame> frames = new ArrayList<>();
    for (int i = innermostFirst.size() - 1; i >= 0; i--) {
      String type = innermostFirst.get(i).getType().getName();
      String name = Bytecode.plainName(innermostFirst.get(i).getName());
      boolean edited = changed.test(type, name);
      // A blackhole that the benchmark calls, as to burn time, is a library like the JDK.
      boolean platform = PLATFORM.matcher(type).lookingAt() || isJmh(type);
      // The compiler charges a caller's work to what it has inlined, so such a method has no time
      // of its own.
      platform |= calledAsOften.test(type + "." + name) && frames.stream().anyMatch(Frame::changed);
      frames.add(new Frame(type + "." + name, platform && !edited, edited));
    }
    return frames.isEmpty() ? Stack.UNTIMED : new Stack(Doing.BENCHMARK, List.copyOf(frames));
  }

  /** Hidden frames are the JVM's glue for lambdas, whose names differ from fork to fork. */
  private static List<RecordedMethod> methods(RecordedStackTrace trace) {
    return trace.getFrames().stream()
        .map(RecordedFrame::getMethod)
        .filter(method -> method != null && method.getType() != null && !method.isHidden())
        .toList();
  }

  private static int stub(List<RecordedMethod> methods) {
    for (int i = 0; i < methods.size(); i++) {
      if (methods.get(i).getType().getName().endsWith("_jmhTest")) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isHarness(RecordedMethod method) {
    String type = method.getType().getName();
    return isJmh(type) || type.startsWith("java.");
  }

  /** JMH's own samples, and benchmarks modelled on them, lie in other packages under its name. */
  private static boolean isJmh(String type) {
    return type.matches("org\\.openjdk\\.jmh\\.(infra|runner|results|util)\\..*");
  }
}
