package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.explain.Sampled.Allocated;
import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the methods that allocate more on the new side. */
final class AllocationSites {
  private static final String METRIC = MetricLimit.BYTES;

  /** The standard errors by which a growth must stand out, where only samples show it. */
  private static final double SURE = 3.5;

  /** The same where the growth in all is measured, and the samples only have to place it. */
  private static final double LIKELY = 1.9;

  private static final double LEAST_PART = 0.1;
  private static final int MOST = 10;

  /** The B/op of one method on both sides. */
  private static final class Site {
    final double[] bytes = new double[2];
    final Map<String, Double> growthByType = new HashMap<>();
    double variance;

    void add(int side, String type, double weight) {
      bytes[side] += weight;
      growthByType.merge(type, side == 0 ? -weight : weight, Double::sum);
      variance += weight * weight;
    }

    double growth() {
      return bytes[1] - bytes[0];
    }

    boolean grew(double errors) {
      return growth() > errors * Math.sqrt(variance);
    }

    Profile.Allocation of(Frame method) {
      String type = Collections.max(growthByType.entrySet(), Map.Entry.comparingByValue()).getKey();
      return new Profile.Allocation(method.name(), type, bytes[0], bytes[1], method.changed());
    }
  }

  private AllocationSites() {}

  static List<Profile.Allocation> grown(
      Suite suite, Comparison pair, Sampled older, Sampled newer) {
    Map<Frame, Site> sites = new HashMap<>();
    Site all = new Site();
    for (int side = 0; side < 2; side++) {
      Sampled sampled = side == 0 ? older : newer;
      double scale = scale(suite, side == 0 ? pair.b() : pair.a(), sampled);
      for (Allocated sample : sampled.allocated()) {
        Frame owner = Sides.BUILDS.owner(sample.stack());
        double weight = scale * (double) sample.bytes();
        sites.computeIfAbsent(owner, unused -> new Site()).add(side, sample.type(), weight);
        all.add(side, sample.type(), weight);
      }
    }
    MetricComparison measured = pair.secondary().get(METRIC);
    boolean known = measured != null && measured.verdict() == MetricComparison.Change.HIGHER;
    if (!known && (measured != null || !all.grew(SURE))) {
      return List.of();
    }
    double errors = known ? LIKELY : SURE;
    sites
        .values()
        .removeIf(site -> !(site.grew(errors) && site.growth() >= LEAST_PART * all.growth()));
    return sites.entrySet().stream()
        .map(site -> site.getValue().of(site.getKey()))
        .sorted(Comparator.comparingDouble(site -> site.oldBytes() - site.newBytes()))
        .limit(MOST)
        .toList();
  }

  /**
   * Returns the B/op for each sampled byte. A measured total is far more exact than the samples.
   */
  private static double scale(Suite suite, String function, Sampled sampled) {
    MetricResult measured = suite.function(function).orElseThrow().secondary().get(METRIC);
    long bytes = sampled.allocated().stream().mapToLong(Allocated::bytes).sum();
    return measured != null && bytes > 0
        ? measured.mean() / (double) bytes
        : 1.0 / (double) Math.max(1, sampled.operations());
  }
}
