package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the next round is run, and how far that is trusted.
 *
 * @param unproven what chose it, while a round can still prove that wrong
 * @param change what the control has changed, if anything
 * @param unmended what it could not, or need not
 * @param roundNanos a guess at the wall time of a round, or 0
 */
public record Schedule(
    Lineup lineup,
    HiddenWarmup hiddenWarmup,
    @Nullable Remedies unproven,
    @Nullable Warning change,
    @Nullable Unmended unmended,
    long roundNanos) {

  /** The schedule after a round, and what becomes of that round. */
  public record Revised(Schedule schedule, Fate fate) {}

  /** What becomes of a round. */
  public enum Fate {
    /** Its trials are part of the result. */
    COUNTS,
    /** It has served its purpose, and its trials are left out. */
    SERVED,
    /** It is run again. */
    REPEATED,
    /** It and all rounds before it were taken in a way that has proved wrong. */
    VOID
  }

  /** Creates one that no pilot has chosen. */
  Schedule(Lineup lineup) {
    this(lineup, HiddenWarmup.NONE, null, null, null, 0);
  }

  /** Returns the lineup of those who still take part. */
  public Lineup lineupOf(Predicate<Member> playing) {
    return lineup.with(
        lineup.members().stream().filter(playing).map(hiddenWarmup::appliedTo).toList());
  }

  /**
   * Returns the schedule after a round. This is the only place where it changes, once it is
   * calibrated.
   *
   * @param nanosLeft what remains of the suite's budget
   */
  public Revised revisedBy(RoundRun round, long nanosLeft) {
    if (round.conflict() != null) {
      return new Revised(with(lineup.asWholeForks(round.conflict())), Fate.REPEATED);
    }
    if (!round.pinnedStarters().isEmpty()) {
      return new Revised(with(lineup.unpinned(round.pinnedStarters())), Fate.REPEATED);
    }
    HiddenWarmup seen = hiddenWarmup.seenIn(round);
    // Only a whole round shows what stalls cost in turns. If it is not their true cost, it goes.
    Remedies better = unproven == null || lineup.wholeForks() ? null : unproven.disprovedBy(round);
    if (better != null) {
      Schedule next = better.schedule(seen, nanosLeft);
      return new Revised(
          new Schedule(next.lineup, seen, null, next.change, next.unmended, next.roundNanos),
          Fate.REPEATED);
    }
    Remedies watched = unproven == null ? null : unproven.after(round);
    Remedies aged = watched == null ? null : watched.reversed();
    if (aged != null) {
      // Without room for longer warm-ups the rounds stay, and get no verdict.
      Schedule next = aged.schedule(seen, nanosLeft);
      return next.change == null
          ? new Revised(next.with(lineup.with(next.lineup.members())), Fate.COUNTS)
          : new Revised(next, Fate.VOID);
    }
    Unmended left = unmended == null ? null : unmended.seenIn(round);
    if (left != null && left.misleading() && left.putOff() != null) {
      return new Revised(left.putOff().schedule(seen, nanosLeft), Fate.VOID);
    }
    return new Revised(new Schedule(lineup, seen, watched, change, left, roundNanos), Fate.COUNTS);
  }

  private Schedule with(Lineup other) {
    return new Schedule(other, hiddenWarmup, unproven, change, unmended, roundNanos);
  }

  /**
   * Returns whether the pilot ran as the rounds of this schedule do, but for its counts. A heap
   * that had stopped growing is what their starting heap stands for.
   */
  boolean fits(RoundRun pilot) {
    Map<String, Long> times =
        lineup.members().stream()
            .collect(Collectors.toMap(Member::name, member -> member.turns().timeNanos()));
    return change == null
        && pilot.pinnedStarters().isEmpty()
        && pilot.finished().stream()
            .allMatch(
                fork ->
                    // JMH's secondary metrics also cover what the control ran.
                    fork.readings().isEmpty()
                        && fork.trials().iterations().stream().noneMatch(Iteration::growsHeap)
                        && times.getOrDefault(fork.name(), 0L) == fork.member.turns().timeNanos());
  }

  public boolean isTrusted() {
    return unmended == null || !unmended.misleading();
  }

  /** Returns why it is not the usual one, and what it may get wrong. */
  public List<Warning> warnings() {
    return Stream.of(
            change,
            unmended == null ? null : unmended.warning(),
            lineup.conflict() == null ? null : Warnings.wholeForks(lineup.conflict()),
            lineup.starters().isEmpty() ? null : Warnings.threadsWhilePinned(lineup.starters()))
        .flatMap(Stream::ofNullable)
        .toList();
  }
}
