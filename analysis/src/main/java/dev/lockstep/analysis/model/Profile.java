package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of two functions goes. It comes from forks of its own, which are in no verdict.
 * Every time is in ns/op: a share of one side's samples, multiplied by that side's raw mean.
 *
 * @param subjects the two functions
 * @param note why there is no profile, or null if there is one
 * @param samples the samples of the side that has fewer
 * @param methods the time that each method takes itself, the largest change first
 * @param overheads the time that is in no method: {@link #COLLECTION} and {@link #UNSAMPLED}
 * @param allocations the places that allocate more, the largest growth first
 * @param calls the tree of calls, each before those that it makes
 * @param recordings the files of Java Flight Recorder, relative to the report's folder
 * @param changedCalls the changed methods that ran in its operation
 * @param sources the file and the first line of the methods that are named, where the classes give
 *     them
 */
public record Profile(
    @JsonUnwrapped Subjects subjects,
    @Nullable String note,
    int samples,
    List<Cost> methods,
    List<Cost> overheads,
    List<Allocation> allocations,
    List<Call> calls,
    List<String> recordings,
    List<Calls> changedCalls,
    Map<String, String> sources) {

  /**
   * The two functions of a profile.
   *
   * @param oldFunction {@code old} in a comparison, and the reference in a run
   * @param newFunction {@code new} in a comparison, and the reference's nearest rival in a run
   * @param oldNanos the raw mean of the first
   * @param newNanos the raw mean of the second
   */
  public record Subjects(
      String oldFunction, String newFunction, double oldNanos, double newNanos) {}

  /** The name for the pauses of the garbage collector. */
  public static final String COLLECTION = "[garbage collection]";

  /** The name for time that the recorder could not sample, as in the JVM's own code. */
  public static final String UNSAMPLED = "[not sampled]";

  /** The name for a wait for a lock, another thread or a timer. */
  public static final String WAITING = "[waiting]";

  /** Copies the lists. */
  public Profile {
    methods = List.copyOf(methods);
    overheads = List.copyOf(overheads);
    allocations = List.copyOf(allocations);
    calls = List.copyOf(calls);
    changedCalls = List.copyOf(changedCalls);
    sources = Ordered.copyOf(sources);
    recordings = List.copyOf(recordings);
  }

  /**
   * The time of one method, with its waits and without the methods that it calls. Where both sides
   * of a comparison run on one JDK, it includes the JDK's methods that it calls.
   *
   * @param name the qualified class and the method
   * @param oldNanos its time on the old side
   * @param newNanos its time on the new side
   * @param differenceInterval where {@code newNanos - oldNanos} lies, allowing for the samples and
   *     for the measured difference
   * @param confident whether the evidence supports naming it as a place where the time changed
   * @param changed whether its bytecode differs between the builds
   * @param through the method of the JDK, or {@link #WAITING}, that holds most of its change
   * @param changedCaller if it did not change itself, the nearest caller that did, on the calls
   *     that hold most of its change
   */
  public record Cost(
      String name,
      double oldNanos,
      double newNanos,
      Interval differenceInterval,
      boolean confident,
      boolean changed,
      @Nullable String through,
      @Nullable String changedCaller) {

    /** Returns the ns/op that it gained. */
    public double difference() {
      return newNanos - oldNanos;
    }
  }

  /**
   * What one method allocates, itself or through the JDK.
   *
   * @param name the qualified class and the method
   * @param type the class of objects that grew most
   * @param oldBytes its B/op on the old side
   * @param newBytes its B/op on the new side
   * @param changed whether its bytecode differs between the builds
   */
  public record Allocation(
      String name, String type, double oldBytes, double newBytes, boolean changed) {}

  /**
   * A method as it is called by the nearest one before it whose depth is one less.
   *
   * @param name the qualified class and the method
   * @param depth 0 for the benchmark's method
   * @param oldNanos its own time on the old side, with calls that are too rare to list
   * @param newNanos the same on the new side
   */
  public record Call(String name, int depth, double oldNanos, double newNanos) {}

  /**
   * How often one operation called a method while it was traced.
   *
   * @param name the qualified class and the method
   * @param oldCalls on the old side
   * @param newCalls on the new side
   */
  public record Calls(String name, double oldCalls, double newCalls) {}
}
