package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Sets the young forks of the rounds beside the pilot's old ones. The pilot sees one fork of each
 * function grow old, and that one may have been born fast. The rounds show how much forks differ,
 * which tells whether the old ones could be just another round.
 *
 * @param rounds the logarithm of each function's usual time in each round so far
 */
public record Generations(Map<String, ForkRun.Old> old, List<Map<String, Double>> rounds) {
  /** The chance that one more round of young forks would lie as far off. */
  private static final double ALPHA = 0.05;

  public static Generations of(List<ForkRun> pilot) {
    Map<String, ForkRun.Old> old = new TreeMap<>();
    pilot.forEach(
        fork -> Optional.ofNullable(fork.old()).ifPresent(one -> old.put(fork.name(), one)));
    return new Generations(old, List.of());
  }

  public Generations with(List<ForkRun> round) {
    Map<String, Double> logs =
        round.stream()
            .collect(Collectors.toMap(ForkRun::name, fork -> Math.log(fork.trials().usual())));
    return new Generations(old, Stream.concat(rounds.stream(), Stream.of(logs)).toList());
  }

  /**
   * Returns a function that is shown to lose to another while they are young, and won when they
   * were old by more than the rounds' scatter explains.
   */
  public Optional<Bias> reversal() {
    return old.keySet().stream()
        .flatMap(name -> old.keySet().stream().flatMap(other -> reversal(name, other).stream()))
        .findFirst();
  }

  private Optional<Bias> reversal(String name, String other) {
    DescriptiveStatistics young = new DescriptiveStatistics();
    rounds.stream()
        .mapToDouble(
            round -> round.getOrDefault(name, Double.NaN) - round.getOrDefault(other, Double.NaN))
        .filter(Double::isFinite)
        .forEach(young::addValue);
    double then =
        Math.log(
            Objects.requireNonNull(old.get(name)).nanosPerOp()
                / Objects.requireNonNull(old.get(other)).nanosPerOp());
    double n = (double) young.getN();
    if (n < 2 || then >= -Math.log(ControlTuning.USUAL.ofRatio())) {
      return Optional.empty();
    }
    double spread =
        new TDistribution(null, n - 1).inverseCumulativeProbability(1 - ALPHA / 2)
            * young.getStandardDeviation();
    Map<String, Age> ages =
        Map.of(
            name,
            Objects.requireNonNull(old.get(name)).age(),
            other,
            Objects.requireNonNull(old.get(other)).age());
    return young.getMean() > spread / Math.sqrt(n)
            && young.getMean() - then > spread * Math.sqrt(1 + 1 / n)
        ? Optional.of(
            new Bias.LateLevel(
                new Shift(name, Math.exp(young.getMean() - then)), ages, true, false))
        : Optional.empty();
  }
}
