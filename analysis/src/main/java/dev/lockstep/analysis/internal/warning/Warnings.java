package dev.lockstep.analysis.internal.warning;

import dev.lockstep.analysis.internal.series.Recording;
import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Derives a suite's warnings: one for each code, which names the functions. */
public final class Warnings {
  private static final String INDISTINGUISHABLE = "indistinguishable-from-baseline";
  private static final String WARMING_UP = "still-warming-up";
  private static final String FORKS_DISAGREE = "forks-disagree";
  private static final String SINGLE_PROCESS = "single-process";
  private static final String TOO_FEW_ROUNDS = "too-few-rounds";
  private static final Set<String> DERIVED =
      Set.of(INDISTINGUISHABLE, WARMING_UP, FORKS_DISAGREE, SINGLE_PROCESS, TOO_FEW_ROUNDS);

  private static final int ENOUGH_ROUNDS = 5;

  private Warnings() {}

  /** Returns the warnings that were observed while measuring or reading, and cannot be derived. */
  public static List<Warning> observed(Suite suite) {
    return suite.warnings().stream().filter(warning -> !DERIVED.contains(warning.code())).toList();
  }

  /** Returns the warnings about how the functions behaved. */
  public static List<Warning> ofSeries(SuiteSeries suite) {
    List<String> empty = new ArrayList<>();
    List<String> trends = new ArrayList<>();
    for (Series series : suite.functions()) {
      Recording baseline = series.baseline();
      if (baseline != null && !series.distinguishable()) {
        empty.add(
            series.name()
                + " takes "
                + Figures.time(series.raw().mean())
                + " against the baseline's "
                + Figures.time(baseline.time().mean()));
      } else if (suite.suite().mode() != Mode.SINGLE_SHOT_TIME) {
        Trend.in(series).ifPresent(trends::add);
      }
    }
    boolean together = suite.suite().config().interleave() == Config.Interleave.ITERATIONS;
    return Stream.of(
            warning(
                INDISTINGUISHABLE,
                "Cannot be told from an empty benchmark",
                empty,
                "The JIT may have removed the work as dead code, or it is too small to time. Return the result or pass it to a Blackhole, and read inputs from non-final @State fields."),
            warning(
                WARMING_UP,
                "Not in a steady state",
                trends,
                "The JIT may still be compiling, or the benchmark's state builds up. Warm up for longer (-wi, -w), or reset the state in a @Setup method."),
            warning(
                FORKS_DISAGREE,
                "Forks settle at different speeds",
                ForkSpread.in(suite),
                "The JIT or the heap layout probably differs from one JVM to the next"
                    + (together ? "" : ", or the machine changed between them")
                    + ". The intervals include this spread; more forks (-f) narrow them."))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns the warnings about how many rounds there were. */
  public static List<Warning> ofRounds(
      Suite suite, List<FunctionResult> functions, List<Comparison> comparisons) {
    boolean imported = !suite.imported().isEmpty();
    Set<String> undecided =
        comparisons.stream()
            .filter(c -> c.verdict() == Verdict.INCONCLUSIVE && !c.singleProcess())
            .flatMap(c -> Stream.of(c.a(), c.b()))
            .collect(Collectors.toSet());
    Map<Integer, List<String>> single = new TreeMap<>();
    Map<Integer, List<String>> few = new TreeMap<>();
    for (FunctionResult function : functions) {
      int rounds = function.roundMeans().length;
      if (rounds < 3 || (rounds < ENOUGH_ROUNDS && undecided.contains(function.name()))) {
        (rounds < 2 ? single : few)
            .computeIfAbsent(rounds, unused -> new ArrayList<>())
            .add(function.name());
      }
    }
    String unit = imported ? "fork" : "round";
    String remedy =
        imported
            ? "Run JMH with -f " + ENOUGH_ROUNDS + " or more and -rf json."
            : "Use --rounds " + ENOUGH_ROUNDS + " or more.";
    return Stream.of(
            warning(
                SINGLE_PROCESS,
                "Differences between JVMs are not seen",
                counts(single, unit),
                "Two JVMs settle at different speeds on the same code, so intervals are too narrow and no build fails on them. "
                    + remedy),
            warning(
                TOO_FEW_ROUNDS,
                "Too few " + unit + "s",
                counts(few, unit),
                "So few say little about how forks differ, which makes intervals wide. " + remedy))
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<String> counts(Map<Integer, List<String>> namesByRounds, String unit) {
    List<String> seen = new ArrayList<>();
    namesByRounds.forEach(
        (rounds, names) ->
            seen.add(
                (rounds == 0
                        ? "the file does not give the forks"
                        : "only " + rounds + " " + unit + (rounds == 1 ? "" : "s"))
                    + " of "
                    + String.join(", ", names)));
    return seen;
  }

  private static Optional<Warning> warning(
      String code, String heading, List<String> seen, String causeAndRemedy) {
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(code, heading + ": " + String.join("; ", seen) + ". " + causeAndRemedy));
  }
}
