package dev.lockstep.analysis.internal.verdict;

import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Values by round or by trial.
 *
 * @param keys ascending
 * @param values one for each key
 */
record Keyed(int[] keys, double[] values) {
  /** Numbers the values from 0. */
  static Keyed inOrder(double[] values) {
    return new Keyed(IntStream.range(0, values.length).toArray(), values);
  }

  /** Takes one figure from each value of a map whose keys ascend. */
  static <T> Keyed of(Map<Integer, T> byKey, ToDoubleFunction<T> figure) {
    return new Keyed(
        byKey.keySet().stream().mapToInt(key -> key).toArray(),
        byKey.values().stream().mapToDouble(figure).toArray());
  }

  int size() {
    return keys.length;
  }

  /** Returns the value of a key, or the fallback if there is none. */
  double get(int key, double fallback) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? fallback : values[index];
  }

  /** Returns the values whose keys the other has too. */
  double[] sharedWith(Keyed other) {
    double[] shared = new double[Math.min(size(), other.size())];
    int count = 0;
    int j = 0;
    for (int i = 0; i < size(); i++) {
      while (j < other.size() && other.keys[j] < keys[i]) {
        j++;
      }
      if (j < other.size() && other.keys[j] == keys[i]) {
        shared[count++] = values[i];
      }
    }
    return Arrays.copyOf(shared, count);
  }

  /** Subtracts the other's value of each key, or the fallback where it has none. */
  Keyed minus(Keyed other, double fallback) {
    double[] differences = new double[size()];
    Arrays.setAll(differences, i -> values[i] - other.get(keys[i], fallback));
    return new Keyed(keys, differences);
  }
}
