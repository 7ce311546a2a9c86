package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Rounds that are taken from states of one suite, and numbered from 0 without a gap. */
final class SomeRounds {
  private final List<Round> rounds = new ArrayList<>();
  private final Trials.Builder trials = new Trials.Builder();

  /** Adds those rounds of a suite whose numbers pass a test. */
  SomeRounds add(Suite suite, IntPredicate which) {
    Map<Integer, Integer> numbers = new HashMap<>();
    for (Round round : suite.measured().rounds()) {
      if (which.test(round.round())) {
        numbers.put(round.round(), rounds.size());
        rounds.add(
            new Round(
                rounds.size(),
                round.launchOrder(),
                round.secondary(),
                round.histograms(),
                round.cpuNanos()));
      }
    }
    for (Trial trial : suite.trials()) {
      Integer number = numbers.get(trial.round());
      if (number != null) {
        trials.add(
            new Trial(
                number,
                trial.trialIndex(),
                trial.executionOrder(),
                trial.measurements(),
                trial.operations()));
      }
    }
    return this;
  }

  /** Returns the suite with these rounds in place of its own. */
  Suite in(Suite suite) {
    Measured own = suite.measured();
    Config was = own.config();
    Config config =
        new Config(
            was.seed(),
            rounds.size(),
            was.trials(),
            was.trialTimeNanos(),
            was.warmup(),
            was.warmupTimeNanos(),
            was.setup(),
            was.ending());
    return suite.with(
        new Measured(
            config,
            own.definitions(),
            trials.build(),
            rounds,
            own.imported(),
            own.failures(),
            own.screening(),
            own.profile()));
  }
}
