package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Analyses the suites of a run and corrects over them. */
public record RunAnalysis(MeasuredRun run, AnalysisOptions options) {

  /**
   * Returns the report.
   *
   * @param refusal makes the exception for options that do not fit the run, from its message
   */
  public Report report(Function<String, RuntimeException> refusal) {
    Optional<String> objection = objectionToReference();
    if (objection.isPresent()) {
      throw refusal.apply(objection.get());
    }
    List<Draft> drafts =
        BlindSpots.estimated(run.suites()).stream()
            .map(suite -> Draft.of(suite, run.kind(), options))
            .toList();
    List<Pair> allPairs =
        drafts.stream()
            .filter(draft -> draft.suite().screening() == null)
            .flatMap(draft -> draft.pairs().stream())
            .toList();
    Function<Gate, Family> gates =
        once(
            gate ->
                Family.ofGate(gate, allPairs, absentGates(), options)
                    .within(unscreenedShare(), options));
    long limited =
        allPairs.stream()
            .filter(
                pair -> run.kind() == Report.Kind.COMPARE || pair.allGates().findAny().isPresent())
            .count();
    Family limits =
        Family.withShare(
            unscreenedShare() / (double) Math.max(1, limited + absentGates()), options);
    List<Suite> suites;
    if (run.kind() == Report.Kind.COMPARE) {
      Pair.Families shared = among(allPairs, absentGates(), gates, limits);
      suites =
          drafts.stream()
              .map(draft -> draft.finish(byShare(draft).orElse(shared), options))
              .toList();
    } else {
      suites =
          drafts.stream()
              .map(one -> one.finish(among(one.pairs(), 0, gates, limits), options))
              .toList();
    }
    return run.with(options, Summaries.of(run.kind(), suites), suites);
  }

  private Optional<String> objectionToReference() {
    String reference = options.reference();
    if (run.kind() == Report.Kind.COMPARE) {
      String first = run.origin().sides().get(0);
      return Optional.ofNullable(reference)
          .filter(name -> !name.equals(first))
          .map(
              name ->
                  "In a comparison of builds the reference is %s, not '%s'. Leave out --reference."
                      .formatted(first, name));
    }
    if (reference == null) {
      String need = " needs a function to hold the others against. Name one with --reference.";
      return Gate.flagsIn(options).findFirst().map(flag -> flag + need);
    }
    List<String> known =
        run.suites().stream()
            .flatMap(suite -> suite.data().definitions().stream())
            .map(Definition::name)
            .distinct()
            .toList();
    // The name may belong to a suite that the run lacks.
    return !run.complete() || absentSuites() > 0 || known.isEmpty() || known.contains(reference)
        ? Optional.empty()
        : Optional.of(
            "The reference '%s' is not a function of any suite. Known names: %s."
                .formatted(reference, String.join(", ", known)));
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
            .map(suite -> suite.data().definitions())
            .filter(
                definitions ->
                    run.kind() == Report.Kind.COMPARE
                        || definitions.stream().anyMatch(d -> d.name().equals(reference)))
            .mapToInt(definitions -> definitions.size() - 1)
            .sum();
    return Math.max(0, run.origin().shards().get(0).totalGated() - present);
  }

  /**
   * Returns the share of alpha that the screen has left to the suites that were tested without it.
   */
  private double unscreenedShare() {
    List<Shard> shards = run.origin().shards();
    double taken =
        run.suites().stream()
            .map(MeasuredSuite::screening)
            .filter(Objects::nonNull)
            .mapToDouble(Screening::alphaShare)
            .sum();
    return Math.max(
        Double.MIN_NORMAL,
        1 - taken * (shards.isEmpty() ? 1 : (double) shards.get(0).count() / shards.size()));
  }

  /**
   * Returns the families of a screened suite, whose share of alpha is its whole correction, and is
   * divided among its sides.
   */
  private Optional<Pair.Families> byShare(Draft draft) {
    return Optional.ofNullable(draft.suite().screening())
        .map(
            screening ->
                Family.withShare(
                    screening.alphaShare()
                        / Math.max(1, draft.suite().data().definitions().size() - 1),
                    options))
        .map(own -> new Pair.Families(own, gate -> own, name -> own, own));
  }

  private Pair.Families among(
      List<Pair> pairs, int absent, Function<Gate, Family> gates, Family limits) {
    double share = run.kind() == Report.Kind.RUN ? 1 : unscreenedShare();
    Family times = Family.ofTimes(pairs, absent, options).within(share, options);
    Function<String, Family> metrics =
        once(name -> Family.ofMetric(name, pairs, absent, options).within(share, options));
    return new Pair.Families(times, gates, metrics, limits);
  }

  /** Makes each family once, and only if a pair asks for it. */
  private static <K> Function<K, Family> once(Function<K, Family> make) {
    Map<K, Family> made = new HashMap<>();
    return key -> made.computeIfAbsent(key, make);
  }
}
