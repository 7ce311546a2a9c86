package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import java.util.Comparator;
import java.util.List;

/**
 * Two functions that are to be profiled.
 *
 * @param pair one against the suite's reference
 */
record Subject(Suite suite, Comparison pair) {

  /**
   * Returns what a report has to explain, what failed a gate first and then the largest changes: in
   * a comparison what got slower or faster or failed the gate on allocation, and in a run each
   * reference with its nearest rival.
   */
  static List<Subject> in(Report report) {
    Comparator<Subject> urgency =
        Comparator.comparing((Subject one) -> one.pair.failsAGate())
            .thenComparing(Subject::differs)
            .thenComparing(Subject::size)
            .reversed();
    boolean run = report.kind() == Report.Kind.RUN;
    return report.suites().stream()
        .flatMap(
            suite ->
                suite.againstReference().stream()
                    .map(pair -> new Subject(suite, pair))
                    .min(run ? Comparator.comparingDouble(Subject::size) : urgency)
                    .stream())
        .filter(subject -> run || subject.differs())
        .sorted(urgency)
        .toList();
  }

  double rawMean(String function) {
    return suite.function(function).orElseThrow().raw().mean();
  }

  private boolean differs() {
    return pair.verdict() == Verdict.SLOWER
        || pair.verdict() == Verdict.FASTER
        || pair.failsAGate();
  }

  private double size() {
    return Math.abs(Math.log(rawMean(pair.a()) / rawMean(pair.b())));
  }
}
