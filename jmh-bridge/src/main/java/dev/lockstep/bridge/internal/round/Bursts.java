package dev.lockstep.bridge.internal.round;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs of one fork's turns with no rival between them. It keeps the first and the last of each. */
final class Bursts {
  private final List<ForkRun> forks;
  private final long nanos;
  private final Map<ForkRun, List<Iteration>> firsts = new HashMap<>();
  private final Map<ForkRun, List<Iteration>> lasts = new HashMap<>();

  Bursts(List<ForkRun> forks, long nanos) {
    this.forks = forks;
    this.nanos = nanos;
  }

  /** Gives each fork one burst. Their order is fixed, so that none follows itself. */
  void run() {
    for (ForkRun fork : forks) {
      List<Iteration> burst = fork.turnsFor(nanos).iterations();
      if (!burst.isEmpty()) {
        firsts.computeIfAbsent(fork, unused -> new ArrayList<>()).add(burst.get(0));
        lasts.computeIfAbsent(fork, unused -> new ArrayList<>()).add(burst.get(burst.size() - 1));
      }
    }
  }

  Stretch firsts(ForkRun fork) {
    return new Stretch(firsts.getOrDefault(fork, List.of()));
  }

  Stretch lasts(ForkRun fork) {
    return new Stretch(lasts.getOrDefault(fork, List.of()));
  }

  /** Returns how much higher a gauge is in first turns than in last ones. */
  double shift(Gauge gauge) {
    return gauge.usual(this::firsts) - gauge.usual(this::lasts);
  }
}
