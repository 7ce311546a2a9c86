package dev.lockstep.bridge.internal.round;

import java.util.List;

/**
 * Who takes part in a round, and how they run.
 *
 * @param unbroken whether each runs without a break, in place of short turns
 * @param check whether the forks run on for the check
 */
public record Lineup(
    List<Member> members, boolean wholeForks, boolean pin, boolean unbroken, boolean check) {
  public Lineup with(List<Member> members) {
    return new Lineup(members, wholeForks, pin, unbroken, check);
  }

  public Lineup asWholeForks() {
    return new Lineup(members, true, pin, unbroken, check);
  }

  public Lineup unpinned() {
    return new Lineup(members, wholeForks, false, unbroken, check);
  }

  public Lineup asUnbroken() {
    return new Lineup(members, wholeForks, pin, true, false);
  }

  public Lineup withCheck(boolean check) {
    return new Lineup(members, wholeForks, pin, unbroken, check);
  }
}
