package dev.lockstep.bridge.internal.round;

import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Launches forks, and lets those of baselines live on from round to round, and from suite to suite.
 * No verdict rests on how two forks of an empty method differ, and a fresh one is a third of what a
 * pair must start.
 */
final class KeptBaselines {
  private final Rig rig;
  private final Set<Kind> wanted = new HashSet<>();
  private final Map<Kind, Kept> idle = new HashMap<>();

  /** All that sets the forks of two baselines apart. */
  private record Kind(ForkSpec fork, long trialNanos) {
    static Kind of(Member member) {
      return new Kind(member.fork(), member.turns().timeNanos());
    }
  }

  /** A fork that has turns without end. */
  private static final class Kept {
    final Fork fork;
    @Nullable Jvm jvm;
    int turns;

    Kept(Fork fork) {
      this.fork = fork;
    }
  }

  KeptBaselines(Rig rig) {
    this.rig = rig;
  }

  /** A single shot is meant to be cold, and sampled times would pile up in the fork. */
  static boolean canKeep(Member member) {
    return member.fork().isBaseline()
        && Set.of(Mode.AVERAGE_TIME, Mode.THROUGHPUT).contains(member.fork().mode());
  }

  /**
   * Begins a round. The baselines among these members may get forks of earlier rounds, and every
   * other fork that was kept ends.
   */
  void keepOnly(List<Member> members) {
    wanted.clear();
    members.stream().filter(KeptBaselines::canKeep).forEach(one -> wanted.add(Kind.of(one)));
    for (Map.Entry<Kind, Kept> entry : Map.copyOf(idle).entrySet()) {
      if (!wanted.contains(entry.getKey()) || entry.getValue().turns > ForkTuning.MOST_TURNS) {
        idle.remove(entry.getKey());
        end(entry.getValue().fork);
      }
    }
  }

  Fork launch(Member member, long layoutSeed) {
    if (!wanted.contains(Kind.of(member))) {
      return rig.launch(member, layoutSeed);
    }
    Kept kept = idle.remove(Kind.of(member));
    if (kept == null || !answers(kept.fork)) {
      Member.Turns endless = new Member.Turns(Integer.MAX_VALUE - 1, member.turns().timeNanos());
      kept = new Kept(rig.launch(member.with(endless), layoutSeed));
    }
    return new Loan(member, kept);
  }

  /** A fork that has died since its last round, as with its host, is no failure of this one. */
  private static boolean answers(Fork fork) {
    try {
      fork.turn(Fork.Cue.GO);
      return true;
    } catch (ForkFailure e) {
      return false;
    }
  }

  private static void end(Fork fork) {
    try {
      while (fork.next() != Fork.Next.END) {
        fork.turn(Fork.Cue.HURRY);
      }
      fork.release();
      fork.awaitEnd();
    } catch (ForkFailure ignored) {
      // Its turns have all been recorded, and it has no other result.
    } finally {
      fork.kill();
    }
  }

  /** One round's use of a kept fork, which ends as a fork of that round alone would. */
  private final class Loan implements Fork {
    private final Fork fork;
    private final Kind kind;
    private final Kept kept;
    private int turnsLeft;
    private boolean returned;

    Loan(Member member, Kept kept) {
      fork = kept.fork;
      this.kept = kept;
      kind = Kind.of(member);
      turnsLeft = member.turns().most();
    }

    @Override
    public Jvm awaitStart() throws ForkFailure {
      if (kept.jvm == null) {
        kept.jvm = fork.awaitStart();
      }
      return kept.jvm;
    }

    @Override
    public Next next() {
      Next next = fork.next();
      return next == Next.MEASUREMENT && turnsLeft == 0 ? Next.END : next;
    }

    @Override
    public Iteration turn(Cue cue, long nextNanos) throws ForkFailure {
      boolean warmup = next() == Next.WARMUP;
      turnsLeft -= warmup ? 0 : 1;
      turnsLeft = cue == Cue.HURRY ? Math.min(1, turnsLeft) : turnsLeft;
      kept.turns++;
      return fork.turn(warmup && cue != Cue.GO ? Cue.END_WARMUP : Cue.GO);
    }

    @Override
    public void release() {}

    @Override
    public Readings awaitEnd() {
      returned = idle.putIfAbsent(kind, kept) == null;
      return Readings.NONE;
    }

    @Override
    public long residentBytes() {
      return fork.residentBytes();
    }

    @Override
    public Fork launched() {
      return fork;
    }

    @Override
    public void kill() {
      if (!returned) {
        fork.kill();
      }
    }
  }
}
