package dev.lockstep.bridge.internal.fork;

import java.util.List;

/**
 * What a round has of the machine.
 *
 * @param cores those that its benchmark threads get, or none if it runs alone and may choose
 * @param company the rounds that run at once, its own among them
 */
public record Seat(List<Integer> cores, int company) {
  public static final Seat ALONE = new Seat(List.of(), 1);
}
