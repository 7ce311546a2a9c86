package dev.lockstep.bridge.internal.round;

import java.util.List;

/**
 * What a round has of the machine.
 *
 * @param cores those that its benchmark threads get, or none if it runs alone and may choose
 * @param company the rounds that run at once, its own among them
 */
public record CpuShare(List<Integer> cores, int company) {
  public static final CpuShare ALONE = new CpuShare(List.of(), 1);
}
