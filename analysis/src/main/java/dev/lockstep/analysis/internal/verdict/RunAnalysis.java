package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Analyses the suites of a run and corrects over them. */
public record RunAnalysis(Report run, AnalysisOptions options) {

  /** Returns the report, or refuses options that do not fit it with an {@link InputException}. */
  public Report report() {
    requireReference();
    List<Draft> drafts =
        BlindSpots.estimated(run.suites().stream().map(this::prepared).toList()).stream()
            .map(suite -> Draft.of(suite, run.kind(), options))
            .toList();
    List<Pair> allPairs =
        drafts.stream()
            .filter(draft -> byShare(draft).isEmpty())
            .flatMap(draft -> draft.pairs().stream())
            .toList();
    Function<MetricLimit, Family> universal =
        once(
            gate ->
                Family.ofGate(gate, allPairs, absentGates(), options)
                    .within(unscreenedShare(), options));
    long limited =
        allPairs.stream()
            .filter(pair -> run.kind() == Report.Kind.COMPARE || pair.asked().findAny().isPresent())
            .count();
    // The other metrics differ from suite to suite, so each pair has a fixed share for them.
    Family share =
        Family.withShare(
            unscreenedShare() / (double) Math.max(1, limited + absentGates()), options);
    Function<GateTest, Family> gates =
        test -> test.universal() ? universal.apply(test.limit()) : share;
    List<Suite> suites;
    if (run.kind() == Report.Kind.COMPARE) {
      Pair.Families shared = among(allPairs, absentGates(), gates);
      suites =
          drafts.stream()
              .map(draft -> draft.finish(byShare(draft).orElse(shared), options))
              .toList();
    } else {
      suites =
          drafts.stream().map(one -> one.finish(among(one.pairs(), 0, gates), options)).toList();
    }
    Summary summary = Summaries.of(run.kind(), suites);
    return run.with(
        options, suites, summary, Outcomes.of(run.with(options, suites, summary, Outcome.UNKNOWN)));
  }

  /**
   * Puts the functions in the order of the sides, which another tool's file need not keep, and
   * completes their readings.
   */
  private Suite prepared(Suite suite) {
    Measured own = suite.measured();
    List<Definition> ordered =
        own.definitions().stream()
            .sorted(Comparator.comparingInt(one -> run.sides().indexOf(one.name())))
            .toList();
    List<Round> rounds = RoundReadings.completed(own.trials(), own.rounds());
    return suite.with(
        new Measured(
            own.config(),
            ordered,
            own.trials(),
            rounds,
            own.imported(),
            own.failures(),
            own.screening(),
            own.profile()));
  }

  private void requireReference() {
    String reference = options.reference();
    if (reference == null) {
      if (run.kind() == Report.Kind.RUN && options.gated()) {
        throw new InputException(
            "A gate needs a function to hold the others against. Name one with --reference.");
      }
    } else if (run.kind() == Report.Kind.COMPARE) {
      if (!reference.equals(run.sides().get(0))) {
        throw new InputException(
            "In a comparison of builds the reference is %s, not '%s'. Leave out --reference."
                .formatted(run.sides().get(0), reference));
      }
    } else {
      List<String> known =
          run.suites().stream()
              .flatMap(suite -> suite.definitions().stream())
              .map(Definition::name)
              .distinct()
              .toList();
      // The name may belong to a suite that the run lacks.
      if (run.complete() && absentSuites() == 0 && !known.isEmpty() && !known.contains(reference)) {
        throw new InputException(
            "The reference '%s' is not a function of any suite. Known names: %s."
                .formatted(reference, String.join(", ", known)));
      }
    }
  }

  /** Returns how many suites of a sharded run are not here. */
  private int absentSuites() {
    List<Shard> shards = run.origin().shards();
    return shards.isEmpty() ? 0 : Math.max(0, shards.get(0).totalSuites() - run.suites().size());
  }

  private int absentGates() {
    if (absentSuites() == 0) {
      return 0;
    }
    String reference = options.reference();
    int present =
        run.suites().stream()
            .map(suite -> suite.definitions())
            .filter(
                definitions ->
                    run.kind() == Report.Kind.COMPARE
                        || definitions.stream().anyMatch(d -> d.name().equals(reference)))
            .mapToInt(definitions -> definitions.size() - 1)
            .sum();
    return Math.max(0, run.origin().shards().get(0).totalGated() - present);
  }

  /** Returns the share of alpha that is left where a stored screen gave some suites their own. */
  private double unscreenedShare() {
    List<Shard> shards = run.origin().shards();
    double taken =
        run.suites().stream()
            .map(suite -> suite.measured().screening())
            .filter(Objects::nonNull)
            .mapToDouble(Screening::alphaShare)
            .sum();
    return Math.max(
        Double.MIN_NORMAL,
        1 - taken * (shards.isEmpty() ? 1 : (double) shards.get(0).count() / shards.size()));
  }

  /**
   * Returns the families of a suite that has its own share of alpha. That is its whole correction,
   * and is divided among its sides.
   */
  private Optional<Pair.Families> byShare(Draft draft) {
    return Optional.ofNullable(draft.suite().measured().screening())
        .filter(screening -> screening.alphaShare() > 0)
        .map(
            screening ->
                Family.withShare(
                    screening.alphaShare() / Math.max(1, draft.suite().definitions().size() - 1),
                    options))
        .map(own -> new Pair.Families(own, gate -> own, name -> own));
  }

  private Pair.Families among(List<Pair> pairs, int absent, Function<GateTest, Family> gates) {
    double share = run.kind() == Report.Kind.RUN ? 1 : unscreenedShare();
    Family times = Family.ofTimes(pairs, absent, options).within(share, options);
    Function<String, Family> metrics =
        once(name -> Family.ofMetric(name, pairs, absent, options).within(share, options));
    return new Pair.Families(times, gates, metrics);
  }

  /** Makes each family once, and only if a pair asks for it. */
  private static <K> Function<K, Family> once(Function<K, Family> make) {
    Map<K, Family> made = new HashMap<>();
    return key -> made.computeIfAbsent(key, make);
  }
}
