package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the next round is run, and how far that is trusted.
 *
 * @param unproven what chose it, until a round has shown that the remedies work
 * @param change what the control has changed, if anything
 * @param unmended what it could not
 */
public record Schedule(
    Lineup lineup,
    HiddenWarmup hiddenWarmup,
    @Nullable Remedies unproven,
    @Nullable Warning change,
    @Nullable Unmended unmended) {

  /** The schedule after a round, and whether that round counts or is run again. */
  public record Revised(Schedule schedule, boolean counts) {}

  /** Creates one that no pilot has chosen. */
  Schedule(Lineup lineup) {
    this(lineup, HiddenWarmup.NONE, null, null, null);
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
      return new Revised(new Schedule(lineup.asWholeForks(round.conflict())), false);
    }
    HiddenWarmup seen = hiddenWarmup.seenIn(round);
    // Only a whole round shows what stalls cost in turns. If it is not their true cost, it goes.
    Remedies better = unproven == null || lineup.wholeForks() ? null : unproven.disprovedBy(round);
    if (better != null) {
      Schedule next = better.schedule(seen, nanosLeft);
      return new Revised(new Schedule(next.lineup, seen, null, next.change, next.unmended), false);
    }
    return new Revised(
        new Schedule(
            round.pinnedStarters().isEmpty() ? lineup : lineup.unpinned(),
            seen,
            null,
            change,
            unmended == null ? null : unmended.seenIn(round)),
        true);
  }

  public boolean isTrusted() {
    return unmended == null || !unmended.misleading();
  }

  /** Returns why it is not the usual one, and what it may get wrong. */
  public List<Warning> warnings() {
    return Stream.of(
            change,
            unmended == null ? null : unmended.warning(),
            lineup.conflict() == null ? null : Warnings.wholeForks(lineup.conflict()))
        .flatMap(Stream::ofNullable)
        .toList();
  }
}
