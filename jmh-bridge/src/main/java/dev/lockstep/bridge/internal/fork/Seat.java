package dev.lockstep.bridge.internal.fork;

import java.util.List;
import java.util.concurrent.Phaser;
import org.jspecify.annotations.Nullable;

/**
 * What a round has of the machine.
 *
 * @param cpu the one that its benchmark threads get, or null if it runs alone and may choose
 * @param company the rounds that run at once, its own among them
 * @param warm lets their trials begin together, so that none is measured beside a warm-up
 */
public record Seat(@Nullable Integer cpu, int company, Phaser warm) {
  public static Seat alone() {
    return new Seat(null, 1, new Phaser(1));
  }

  /** Returns a seat for each of some CPUs. */
  public static List<Seat> on(List<Integer> cpus) {
    Phaser warm = new Phaser(cpus.size());
    return cpus.stream().map(cpu -> new Seat(cpu, cpus.size(), warm)).toList();
  }
}
