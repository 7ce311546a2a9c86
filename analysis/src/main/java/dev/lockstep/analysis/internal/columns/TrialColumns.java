package dev.lockstep.analysis.internal.columns;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;

/**
 * An unmodifiable list of trials in primitive arrays: 18 bytes a measurement, where two maps take
 * about 200. An element is a view, made when it is asked for.
 *
 * @param <T> the type that presents a trial
 */
public final class TrialColumns<T> extends AbstractList<T> implements RandomAccess {
  private static final long NOT_COUNTED = -1;

  /** Presents one trial. */
  public interface View<T> {
    T of(
        int round,
        int trialIndex,
        List<String> executionOrder,
        Map<String, Double> measurements,
        Map<String, Long> operations);
  }

  private final View<T> view;
  private final List<String> names;
  private final int[] rounds;
  private final int[] trialIndexes;

  /** Trial i owns the cells from {@code ends[i - 1]} to {@code ends[i]}, in execution order. */
  private final int[] ends;

  private final char[] nameIds;
  private final double[] measurements;
  private final long[] operations;

  private TrialColumns(Builder<T> builder) {
    view = builder.view;
    names = List.copyOf(builder.ids.keySet());
    rounds = Arrays.copyOf(builder.rounds, builder.size);
    trialIndexes = Arrays.copyOf(builder.trialIndexes, builder.size);
    ends = Arrays.copyOf(builder.ends, builder.size);
    nameIds = Arrays.copyOf(builder.nameIds, builder.cells);
    measurements = Arrays.copyOf(builder.measurements, builder.cells);
    operations = Arrays.copyOf(builder.operations, builder.cells);
  }

  @Override
  public int size() {
    return rounds.length;
  }

  @Override
  public T get(int index) {
    int start = Objects.checkIndex(index, size()) == 0 ? 0 : ends[index - 1];
    String[] order = new String[ends[index] - start];
    Arrays.setAll(order, i -> names.get(nameIds[start + i]));
    List<String> keys = List.of(order);
    return view.of(
        rounds[index],
        trialIndexes[index],
        keys,
        new Cells<Double>(keys, i -> measurements[start + i]),
        new Cells<Long>(
            keys, i -> operations[start + i] == NOT_COUNTED ? null : operations[start + i]));
  }

  /** Collects trials in the order that they ran. It can go on after {@link #build}. */
  public static final class Builder<T> {
    private final View<T> view;
    private final Map<String, Integer> ids = new LinkedHashMap<>();
    private int size;
    private int[] rounds = new int[0];
    private int[] trialIndexes = new int[0];
    private int[] ends = new int[0];
    private int cells;
    private char[] nameIds = new char[0];
    private double[] measurements = new double[0];
    private long[] operations = new long[0];

    public Builder(View<T> view) {
      this.view = view;
    }

    /**
     * Adds a trial.
     *
     * @throws IllegalArgumentException if it contradicts itself or does not follow the last one
     */
    public void add(
        int round,
        int trialIndex,
        List<String> order,
        Map<String, Double> times,
        Map<String, Long> counts) {
      Set<String> ran = new HashSet<>(order);
      if (ran.size() != order.size()
          || !ran.equals(times.keySet())
          || !ran.containsAll(counts.keySet())) {
        String fault = "ran %s but has measurements of %s and operations of %s";
        throw refusal(round, trialIndex, fault.formatted(order, times.keySet(), counts.keySet()));
      }
      if (size > 0
          && (round < rounds[size - 1]
              || (round == rounds[size - 1] && trialIndex <= trialIndexes[size - 1]))) {
        throw refusal(round, trialIndex, "is repeated or out of order");
      }
      if (ids.size() + order.size() > Character.MAX_VALUE) {
        throw refusal(round, trialIndex, "names more functions than a suite can hold");
      }
      makeRoom(order.size());
      for (String name : order) {
        nameIds[cells] = (char) (int) ids.computeIfAbsent(name, unused -> ids.size());
        measurements[cells] = Objects.requireNonNull(times.get(name));
        operations[cells++] = counts.getOrDefault(name, NOT_COUNTED);
      }
      rounds[size] = round;
      trialIndexes[size] = trialIndex;
      ends[size++] = cells;
    }

    public List<T> build() {
      return new TrialColumns<>(this);
    }

    private static IllegalArgumentException refusal(int round, int trialIndex, String fault) {
      return new IllegalArgumentException(
          "trial " + trialIndex + " of round " + round + " " + fault);
    }

    private void makeRoom(int newCells) {
      if (size == rounds.length) {
        int capacity = size + size / 2 + 16;
        rounds = Arrays.copyOf(rounds, capacity);
        trialIndexes = Arrays.copyOf(trialIndexes, capacity);
        ends = Arrays.copyOf(ends, capacity);
      }
      if (cells + newCells > nameIds.length) {
        int capacity = cells + cells / 2 + 16 * newCells;
        nameIds = Arrays.copyOf(nameIds, capacity);
        measurements = Arrays.copyOf(measurements, capacity);
        operations = Arrays.copyOf(operations, capacity);
      }
    }
  }
}
