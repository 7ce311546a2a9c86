package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Warning;
import java.util.List;

/**
 * How the next round is run.
 *
 * @param warnings what the control has to say about it
 */
record Schedule(
    List<Member> members, Config.Interleave interleave, boolean pin, List<Warning> warnings) {

  boolean wholeForks() {
    return interleave == Config.Interleave.FORKS;
  }

  boolean isTrusted() {
    return warnings.stream().noneMatch(Warnings.Code.SCHEDULE_UNTRUSTED::is);
  }

  Schedule asWholeForks() {
    return new Schedule(members, Config.Interleave.FORKS, pin, warnings);
  }

  Schedule unpinned() {
    return new Schedule(members, interleave, false, warnings);
  }
}
