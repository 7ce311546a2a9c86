package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Profiles the largest changes of a report, one after another.
 *
 * @param most the number of suites to profile
 * @param nanosEach the most time for one
 * @param folder the report's, where the recordings are kept; null for none
 * @param notices hears what is being profiled
 */
public record Explainer(int most, long nanosEach, @Nullable Path folder, Consumer<String> notices) {
  /** Profiles nothing. */
  public static final Explainer NONE = new Explainer(0, 0, null, notice -> {});

  /** The suites that are profiled unless the user gives a number. */
  public static final int USUAL = 5;

  /** The most time for one, unless the user gives another. */
  public static final long NANOS_EACH = TimeUnit.SECONDS.toNanos(10);

  /** In less, the forks do little but start and stop. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(7);

  /** Returns the share of a total budget that the measuring leaves for this. */
  public double share() {
    return most == 0 ? 0 : 0.2;
  }

  /**
   * Returns profiles by the name of their suite. A cancellation ends it with those that it has.
   *
   * @param nanosLeft what remains of the total budget, or {@link Long#MAX_VALUE} without one
   */
  public Map<String, Profile> of(
      Report report, Plan plan, Survey survey, Hosts hosts, long nanosLeft) {
    if (most == 0) {
      return Map.of();
    }
    long start = System.nanoTime();
    List<Subject> all = Subject.in(report);
    List<Subject> subjects = all.subList(0, Math.min(most, all.size()));
    if (subjects.size() < all.size()) {
      notices.accept(
          "--explain covers the %d largest of %d changes. --explain-limit %d would cover all."
              .formatted(most, all.size(), all.size()));
    }
    Map<String, Profile> profiles = new HashMap<>();
    KeptRecordings kept = new KeptRecordings(folder, notices);
    try (TempFolder temporary = new TempFolder()) {
      Recorder recorder = new Recorder(plan, hosts, temporary.path());
      for (Subject subject : subjects) {
        String name = subject.suite().name();
        long nanos = Math.min(nanosEach, nanosLeft - (System.nanoTime() - start));
        if (nanos < Math.min(LEAST_NANOS, nanosEach)) {
          String why = "--total-budget left no time for it.";
          profiles.put(name, Attribution.none(subject.suite(), subject.pair(), why, List.of()));
          continue;
        }
        notices.accept(
            "Profiling " + name + " (" + (profiles.size() + 1) + " of " + subjects.size() + ")");
        SuitePlan suite =
            plan.suites().stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
        profiles.put(
            name,
            new PairProfiler(
                    subject,
                    suite,
                    survey.of(name).calls().getOrDefault(subject.pair().a(), Map.of()),
                    recorder,
                    kept)
                .within(nanos));
      }
    } catch (CancellationException stopped) {
      // The verdicts are complete, and so are the profiles up to here.
      String why = "The run was stopped before it.";
      subjects.forEach(
          one ->
              profiles.putIfAbsent(
                  one.suite().name(), Attribution.none(one.suite(), one.pair(), why, List.of())));
    }
    return profiles;
  }
}
