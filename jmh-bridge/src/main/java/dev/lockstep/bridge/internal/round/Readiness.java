package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.plan.Warmup;

/**
 * How far a warm-up is. A fork is ready when its compiler rests, its speed is flat and its memory
 * has stopped growing.
 */
enum Readiness {
  WARMING,
  READY,
  OUT_OF_TIME;

  /** Returns whether the iteration after these should be the last of a warm-up. */
  static Readiness after(Stretch warmup, Member.Warming warming) {
    if (!(warming.rule() instanceof Warmup.UntilSteady rule)) {
      return warmup.size() + 1 >= warming.rule().mostIterations() ? READY : WARMING;
    }
    long ran =
        rule.timeNanos()
            + warmup.iterations().stream()
                .mapToLong(one -> Math.max(rule.timeNanos(), one.measuredNanos()))
                .sum();
    if (warmup.size() + 1 >= rule.ceilingIterations() && ran >= rule.ceilingNanos()) {
      return READY;
    }
    if (warmup.size() < 2 || ran < warming.leastNanos()) {
      return WARMING;
    }
    // The first iteration holds the setup, which warms nothing up and can take any time and memory.
    Stretch running = warmup.part(1, warmup.size());
    if (isFillingHeap(running)) {
      return WARMING;
    }
    if (isQuiet(warmup)) {
      return READY;
    }
    boolean spent = running.after(warming.leastNanos()).wallNanos() >= warming.limitNanos();
    return spent ? OUT_OF_TIME : WARMING;
  }

  /**
   * A heap grows in steps with flat times in between, and the score of a step can be wrong many
   * times over. No budget justifies that.
   */
  private static boolean isFillingHeap(Stretch running) {
    return running.sum(Iteration.Activity::residentGrowth) > Fork.BESIDE_HEAP
        && running.last(running.wallNanos() / 2).isGrowing();
  }

  private static boolean isQuiet(Stretch warmup) {
    Stretch last = warmup.last(ForkTuning.WINDOW);
    Stretch before = warmup.part(0, warmup.size() - last.size()).last(ForkTuning.WINDOW);
    return !before.isEmpty()
        && last.isCompiled()
        && !last.isGrowing()
        && before.best() <= ForkTuning.SAME_LEVEL * last.best();
  }
}
