package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.fork.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who takes part in a round, and how they take turns.
 *
 * @param conflict why the forks cannot be alive together, if that is why whole forks take turns
 * @param starters the functions that started threads while pinned, if that is why none is pinned
 */
public record Lineup(
    List<Member> members,
    boolean wholeForks,
    boolean pin,
    @Nullable String conflict,
    List<String> starters) {
  public Lineup with(List<Member> members) {
    return new Lineup(members, wholeForks, pin, conflict, starters);
  }

  public Lineup asWholeForks(String conflict) {
    return new Lineup(members, true, pin, conflict, starters);
  }

  public Lineup unpinned(List<String> starters) {
    return new Lineup(members, wholeForks, false, conflict, starters);
  }
}
