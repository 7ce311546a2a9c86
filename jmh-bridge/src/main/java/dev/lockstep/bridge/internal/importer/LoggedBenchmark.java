package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Secrets;
import java.util.ArrayList;
import java.util.List;

/** What a log shows of one benchmark before the closing table. */
final class LoggedBenchmark {
  private static final int MAX_FAILURE_LINES = 60;

  final Key key;
  final Place place;
  final RunFacts facts;
  final List<List<LoggedIteration>> forks = new ArrayList<>();
  private final List<String> failure = new ArrayList<>();
  private final Secrets secrets;
  private int plannedForks;

  LoggedBenchmark(LogHeader header, Place place) {
    this.place = place;
    key = header.key(place);
    facts = header.facts();
    secrets = Secrets.ofFork(header.flags(), key.params());
  }

  LoggedIteration startIteration(int number, int forksInAll) {
    plannedForks = forksInAll;
    if (number == 1 || forks.isEmpty()) {
      forks.add(new ArrayList<>());
    }
    LoggedIteration iteration = new LoggedIteration(key.mode());
    forks.get(forks.size() - 1).add(iteration);
    return iteration;
  }

  void addToFailure(String line) {
    if (!line.isBlank() && failure.size() < MAX_FAILURE_LINES) {
      failure.add(line.stripTrailing());
    }
  }

  boolean showsFailure() {
    return !failure.isEmpty();
  }

  /** Returns whether every planned iteration of every fork has its score. */
  boolean isWhole() {
    return !forks.isEmpty()
        && (plannedForks == 0 || forks.size() == plannedForks)
        && forks.stream().allMatch(fork -> facts.trials() == 0 || fork.size() == facts.trials())
        && forks.stream().flatMap(List::stream).noneMatch(iteration -> iteration.unit().isEmpty());
  }

  /** Returns the values of each fork: the benchmark's for the empty label, else a metric's. */
  List<double[]> values(String label) {
    return forks.stream()
        .map(
            fork ->
                fork.stream()
                    .map(iteration -> iteration.value(label))
                    .mapToDouble(
                        value ->
                            value.approximate() && value.value() > 0 ? Double.NaN : value.value())
                    .toArray())
        .toList();
  }

  Entry asFailure() {
    // The bare marker says nothing, and the exception follows it.
    int from = failure.size() > 1 && failure.get(0).equals("<failure>") ? 1 : 0;
    String message = String.join("\n", failure.subList(from, failure.size())).strip();
    return Entry.failed(key, place, facts, secrets.from(message));
  }
}
