package dev.lockstep.bridge.internal.plan;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One machine's share of the suites: number {@code index}, from 1, of {@code count}. */
public record ShardChoice(int index, int count) {

  /** Deals the suites out, the longest first, each to the share that has least so far. */
  List<SuitePlan> of(List<SuitePlan> suites) {
    long[] load = new long[Math.min(count, suites.size())];
    Set<String> mine = new HashSet<>();
    Comparator<SuitePlan> longestFirst =
        Comparator.comparingLong(SuitePlan::expectedNanos).reversed();
    for (SuitePlan suite :
        suites.stream().sorted(longestFirst.thenComparing(SuitePlan::name)).toList()) {
      int least = 0;
      for (int i = 1; i < load.length; i++) {
        least = load[i] < load[least] ? i : least;
      }
      load[least] += suite.expectedNanos();
      if (least == index - 1) {
        mine.add(suite.name());
      }
    }
    return suites.stream().filter(suite -> mine.contains(suite.name())).toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
