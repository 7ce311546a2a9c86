package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the next round is run.
 *
 * @param change what the control has changed, if anything
 * @param unmended what it could not
 */
record Schedule(
    List<Member> members,
    Config.Interleave interleave,
    boolean pin,
    @Nullable Warning change,
    @Nullable Unmended unmended) {

  boolean wholeForks() {
    return interleave == Config.Interleave.FORKS;
  }

  boolean isTrusted() {
    return unmended == null || !unmended.misleading();
  }

  /** Returns what the control has to say about it. */
  List<Warning> warnings() {
    return Stream.concat(
            Stream.ofNullable(change), Stream.ofNullable(unmended).map(Unmended::warning))
        .toList();
  }

  Schedule seenIn(RoundRun round) {
    return unmended == null
        ? this
        : new Schedule(members, interleave, pin, change, unmended.seenIn(round));
  }

  Schedule asWholeForks() {
    return new Schedule(members, Config.Interleave.FORKS, pin, change, unmended);
  }

  Schedule unpinned() {
    return new Schedule(members, interleave, false, change, unmended);
  }
}
