package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Comparisons of builds, of which a run has {@code total}, each with a budget of some rounds. */
record GatedRun(AnalysisOptions options, int total, int budgetRounds) {

  /** Takes the times of {old, new} by round until the stopping rule ends the suite. */
  Suite measure(IntFunction<double[]> round) {
    Stopping stopping = new Stopping(Report.Kind.COMPARE, options, total, false);
    List<double[]> rounds = new ArrayList<>();
    while (true) {
      rounds.add(round.apply(rounds.size()));
      Raw raw = sides(rounds);
      Optional<Config.StoppingRule> end =
          stopping.after(raw.build(), rounds.size() >= budgetRounds);
      if (end.isPresent()) {
        return raw.ended(end.get()).build();
      }
    }
  }

  static Raw sides(List<double[]> rounds) {
    return Raw.sides(
        "S",
        rounds.stream().mapToDouble(pair -> pair[0]).toArray(),
        rounds.stream().mapToDouble(pair -> pair[1]).toArray());
  }

  /** Analyses some of the run's suites, as a shard does. */
  Report analyse(List<Suite> suites) {
    Shard shard = new Shard(1, total, "", total, total, List.of(), Raw.MACHINE);
    return Analysis.analyse(Raw.report(Report.Kind.COMPARE, suites, shard), options);
  }

  Comparison judge(Suite suite) {
    return analyse(List.of(suite)).suites().get(0).comparisons().get(0);
  }
}
