package dev.lockstep.analysis.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the trace has shown of a suite.
 *
 * @param reach how near the change comes to the benchmark, or null where that is not known
 * @param reachNote why it is near, as a clause; else null
 * @param changedMethods the sorted names of the changed methods that it ran, its setup included
 * @param changedClasses the sorted names of the loaded classes that differ between the builds
 * @param randomSource a method that drew unseeded random numbers while it was traced, or null
 * @param resultsCompared whether the results of all its functions were compared, or must be the
 *     same
 */
public record Traced(
    @Nullable Reach reach,
    @Nullable String reachNote,
    List<String> changedMethods,
    List<String> changedClasses,
    @Nullable String randomSource,
    boolean resultsCompared) {
  /** That of a suite that was not traced. */
  public static final Traced UNKNOWN = of(null, null);

  /** How near a change comes to a benchmark, the nearest first. */
  public enum Reach {
    /** Its operation ran a method that is changed, added or removed. */
    RUNS,
    /** It did not, but the change may still move its time. */
    NEAR,
    /** It runs the same bytecode on the same JVM on both sides. */
    UNAFFECTED
  }

  /** Copies the names. */
  public Traced {
    changedMethods = List.copyOf(changedMethods);
    changedClasses = List.copyOf(changedClasses);
  }

  /** Returns what is known without running anything. */
  public static Traced of(@Nullable Reach reach, @Nullable String note) {
    return new Traced(reach, note, List.of(), List.of(), null, reach == Reach.UNAFFECTED);
  }

  /** Returns the same with its results compared or not. */
  public Traced withResultsCompared(boolean compared) {
    return new Traced(reach, reachNote, changedMethods, changedClasses, randomSource, compared);
  }
}
