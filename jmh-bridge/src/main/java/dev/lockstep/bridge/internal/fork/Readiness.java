package dev.lockstep.bridge.internal.fork;

import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.List;

/**
 * A fork is ready when it is quiet and as old as the pilot's fork was when that reached its final
 * speed. It is quiet when the compiler rests, no new pages are touched and times are level.
 */
public final class Readiness {
  enum State {
    WARMING,
    READY,
    OUT_OF_TIME
  }

  private final Member member;
  private int seen;
  private long plannedNanos;
  private long wallNanos;
  private long grownBytes;
  private long calmCollections;
  private long calmNanos;

  /** Follows the warm-up of one fork. */
  Readiness(Member member) {
    this.member = member;
  }

  /** Returns whether the next iteration should be the last. Call it after every iteration. */
  public State after(Stretch warmup) {
    if (!(member.warmup() instanceof Warmup.UntilSteady rule)) {
      return State.WARMING;
    }
    for (; seen < warmup.size(); seen++) {
      follow(warmup.iterations().get(seen), rule);
    }
    if (seen + 1 >= rule.ceilingIterations()
        && plannedNanos + rule.timeNanos() >= rule.ceilingNanos()) {
      return State.READY;
    }
    boolean filling =
        grownBytes > ForkTuning.GROWN_BYTES
            && calmCollections < ForkTuning.CALM_COLLECTIONS
            && calmNanos < ForkTuning.CALM_TIME;
    if (filling
        && 1e9 * (double) grownBytes / (double) wallNanos > ForkTuning.HEAVY_BYTES_PER_SECOND) {
      return State.WARMING;
    }
    boolean quiet = !filling && isQuiet(warmup);
    Age least = member.warming().least();
    boolean called = warmup.age().operations() >= least.operations();
    if (wallNanos >= member.warming().limitNanos() && seen > 0) {
      return quiet && called ? State.READY : State.OUT_OF_TIME;
    }
    return quiet && plannedNanos + rule.timeNanos() >= least.nanos() && called
        ? State.READY
        : State.WARMING;
  }

  /**
   * Looks back over a fork's life, and returns how long later forks must run to reach the speed
   * that it had in the end.
   */
  public static Age reached(Stretch life, Stretch end) {
    return withMargin(unready(life, end));
  }

  /** The same for forks that start on a touched heap, and are spared the time in which it grew. */
  public static Age reachedWithoutGrowth(Stretch life, Stretch end) {
    return withMargin(unready(life, end).stream().map(Stretch::withoutHeapGrowth).toList());
  }

  private static List<Stretch> unready(Stretch life, Stretch end) {
    List<Stretch> windows = life.windows(ForkTuning.WINDOW);
    int early = 0;
    while (early < windows.size() && !isAtLevel(windows.get(early), end)) {
      early++;
    }
    // Code can also get slower, as when the compiler inlines it into JMH's loop. Noise cannot make
    // a window beat the whole later half.
    int half = windows.size() / 2;
    double late =
        windows.stream().skip(half).mapToDouble(Stretch::best).reduce(end.best(), Math::min);
    for (int i = early; i < half; i++) {
      early = ForkTuning.SAME_LEVEL * windows.get(i).best() < late ? i + 1 : early;
    }
    return windows.subList(0, early);
  }

  /** The same for a function whose state shows in its mean only, such as a queue that fills. */
  public static Age reachedUnbroken(Stretch life) {
    Stretch end = life.last(ForkTuning.RECOVERY_TIME);
    // The best late window, so that a machine that has got slower cannot hide a late speed-up.
    double best =
        life.last(life.wallNanos() / 2).windows(ForkTuning.WINDOW).stream()
            .mapToDouble(Stretch::mean)
            .min()
            .orElseThrow();
    return withMargin(
        life.windows(ForkTuning.WINDOW).stream()
            .takeWhile(
                window ->
                    window.best() > ForkTuning.OTHER_LEVEL * best
                        || window.mean() < end.usual() / ForkTuning.OTHER_LEVEL)
            .toList());
  }

  private static Age withMargin(List<Stretch> early) {
    long nanos = early.stream().mapToLong(window -> window.age().nanos()).sum();
    return Age.ofTime(nanos).withMargin();
  }

  private static boolean isAtLevel(Stretch window, Stretch end) {
    return window.isCompiled()
        && window.best() <= ForkTuning.SAME_LEVEL * end.usual()
        && window.best() >= end.best() / ForkTuning.OTHER_LEVEL / ForkTuning.OTHER_LEVEL;
  }

  private void follow(Iteration iteration, Warmup rule) {
    long planned = Math.max(rule.timeNanos(), iteration.measuredNanos());
    plannedNanos += planned;
    // The first turn holds the setup, which warms nothing up and can take any time.
    wallNanos += seen == 0 ? planned : iteration.wallNanos();
    if (seen > 0) {
      grownBytes += iteration.activity().residentGrowth();
      // A collection touches a few megabytes of its own now and then.
      boolean calm = !iteration.growsHeap();
      calmCollections = calm ? calmCollections + iteration.activity().collections() : 0;
      calmNanos = calm ? calmNanos + iteration.wallNanos() : 0;
    }
  }

  private boolean isQuiet(Stretch warmup) {
    long window = member.fork().isBaseline() ? ForkTuning.BASELINE_WINDOW : ForkTuning.WINDOW;
    Stretch last = warmup.last(window);
    Stretch before = warmup.part(0, warmup.size() - last.size()).last(window);
    return !before.isEmpty()
        && last.isCompiled()
        && last.growthRate() <= ForkTuning.QUIET_BYTES_PER_SECOND
        && before.best() <= ForkTuning.SAME_LEVEL * last.best();
  }
}
