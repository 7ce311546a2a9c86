package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;

/** The part of one side's time that each method has, and how well the samples fix it. */
final class Shares {
  private final Map<Frame, double[]> bySlice = new HashMap<>();
  private final Map<List<Frame>, Double> byStack = new HashMap<>();
  private final int samples;

  Shares(Sampled sampled, Sides sides) {
    samples = sampled.samples();
    int slices = sampled.slices().size();
    for (int i = 0; i < slices; i++) {
      for (Map.Entry<List<Frame>, Double> stack : sampled.slices().get(i).shares().entrySet()) {
        Frame owner = sides.owner(stack.getKey());
        bySlice.computeIfAbsent(owner, unused -> new double[slices])[i] += stack.getValue();
        byStack.merge(stack.getKey(), stack.getValue() / slices, Double::sum);
      }
    }
  }

  Set<Frame> methods() {
    return bySlice.keySet();
  }

  Map<List<Frame>, Double> stacks() {
    return byStack;
  }

  double of(Frame method) {
    double[] slices = bySlice.get(method);
    return slices == null ? 0 : Arrays.stream(slices).average().orElse(0);
  }

  /**
   * Returns the variance of a share. Samples that follow each other are not independent, so the
   * spread between slices counts where it is larger than the binomial one. Two imagined samples on
   * either side keep a share of 0 or 1 from looking exact.
   */
  double variance(Frame method) {
    double share = (of(method) * samples + 2) / (samples + 4);
    double[] slices = bySlice.getOrDefault(method, new double[0]);
    return Math.max(
        share * (1 - share) / (samples + 4),
        slices.length < 2 ? 0 : StatUtils.variance(slices) / slices.length);
  }
}
