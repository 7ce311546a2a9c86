package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Chooses the length of a round's trials from its own warm-up. */
final class TrialLength {
  private TrialLength() {}

  /** Returns the length for those functions whose length is open, so that all get the same. */
  static long of(List<ForkRun> functions, boolean wholeForks, int cpus) {
    return functions.stream().mapToLong(fork -> least(fork, wholeForks, cpus)).max().orElse(0);
  }

  /**
   * Fixtures and bookkeeping take at most a third of a turn, and threads overlap for ten
   * operations.
   */
  private static long least(ForkRun fork, boolean wholeForks, int cpus) {
    ForkSpec spec = fork.member.fork();
    Stretch late = fork.warmup().part(fork.warmup().size() / 2, fork.warmup().size());
    long step = fork.member.warmup().timeNanos();
    double wanted = 0;
    // The first iteration holds the setup.
    if (fork.warmup().size() > 1) {
      long overhead =
          late.iterations().stream()
              .mapToLong(turn -> turn.wallNanos() - Math.max(step, turn.measuredNanos()))
              .min()
              .orElseThrow();
      double operation =
          late.median(turn -> (double) turn.measuredNanos() / (double) turn.operations())
              * spec.threads()
              * spec.operationsPerInvocation();
      wanted = Math.max(2.0 * (double) overhead, spec.threads() > 1 ? 10 * operation : 0);
    }
    // Whole forks gain nothing from short iterations, and a helper thread works on between them.
    boolean disturbed =
        wholeForks || fork.collectsConcurrently() || spec.threads() >= Math.max(2, cpus);
    long rounded = Math.round(wanted / (double) RoundTuning.TRIAL_TIME) * RoundTuning.TRIAL_TIME;
    return Math.max(
        disturbed ? RoundTuning.LONG_TRIAL_TIME : fork.trialNanos(),
        Math.min(TimeUnit.SECONDS.toNanos(1), rounded));
  }
}
