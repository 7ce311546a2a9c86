package dev.lockstep.bridge.internal.fork;

/**
 * The memory of a fork. What is not known is 0.
 *
 * @param residentBytes all that it has touched
 * @param heapBytes the size of its heap, used or not
 * @param mostHeapBytes the size to which its heap may grow
 * @param g1 whether G1 manages that heap
 */
public record Footprint(long residentBytes, long heapBytes, long mostHeapBytes, boolean g1) {
  /** About what a JVM needs for its classes, its code and its collector. */
  public static final long BESIDE_HEAP = 100_000_000;

  static final Footprint UNKNOWN = new Footprint(0, 0, 0, false);
}
