package dev.lockstep.analysis.model;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * An unmodifiable list of trials in primitive arrays: 18 bytes a measurement, where two maps take
 * about 200. An element is a view, made when it is asked for.
 */
public final class Trials extends AbstractList<Trial> implements RandomAccess {
  /** The trials of a suite that has none. */
  public static final Trials NONE = new Builder().build();

  private final List<String> names;
  private final int[] rounds;
  private final int[] trialIndexes;

  /** Trial i owns the cells from {@code ends[i - 1]} to {@code ends[i]}, in execution order. */
  private final int[] ends;

  private final char[] nameIds;
  private final double[] measurements;
  private final long[] operations;

  private Trials(Builder builder) {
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
  public Trial get(int index) {
    int start = Objects.checkIndex(index, size()) == 0 ? 0 : ends[index - 1];
    Map<String, Double> times = new LinkedHashMap<>();
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int cell = start; cell < ends[index]; cell++) {
      times.put(names.get(nameIds[cell]), measurements[cell]);
      counts.put(names.get(nameIds[cell]), operations[cell]);
    }
    return new Trial(
        rounds[index], trialIndexes[index], List.copyOf(times.keySet()), times, counts);
  }

  /** Returns the functions and baselines that are in any trial. */
  public List<String> names() {
    return names;
  }

  /** Returns a function's finite times in each round that has any, in ns/op. */
  public List<double[]> timesByRound(String function) {
    Map<Integer, DoubleStream.Builder> times = new TreeMap<>();
    int id = names.indexOf(function);
    for (int trial = 0, cell = 0; trial < size(); trial++) {
      for (; cell < ends[trial]; cell++) {
        if (nameIds[cell] == id && Double.isFinite(measurements[cell])) {
          times
              .computeIfAbsent(rounds[trial], round -> DoubleStream.builder())
              .add(measurements[cell]);
        }
      }
    }
    return times.values().stream().map(round -> round.build().toArray()).toList();
  }

  /** Collects trials in the order that they ran. It can go on after {@link #build}. */
  public static final class Builder {
    private final Map<String, Integer> ids = new LinkedHashMap<>();
    private int size;
    private int[] rounds = new int[0];
    private int[] trialIndexes = new int[0];
    private int[] ends = new int[0];
    private int cells;
    private char[] nameIds = new char[0];
    private double[] measurements = new double[0];
    private long[] operations = new long[0];

    /**
     * Adds a trial.
     *
     * @throws IllegalArgumentException if it contradicts itself or does not follow the last one
     */
    public void add(Trial trial) {
      List<String> order = trial.executionOrder();
      Map<String, Double> times = trial.measurements();
      Map<String, Long> counts = trial.operations();
      Set<String> ran = new HashSet<>(order);
      if (ran.size() != order.size()
          || !ran.equals(times.keySet())
          || !ran.equals(counts.keySet())) {
        String fault = "ran %s but has measurements of %s and operations of %s";
        throw refusal(trial, fault.formatted(order, times.keySet(), counts.keySet()));
      }
      if (trial.round() < 0
          || trial.trialIndex() < 0
          || times.values().stream().anyMatch(time -> time < 0)
          || counts.values().stream().anyMatch(count -> count < 0)) {
        throw refusal(trial, "has a negative number");
      }
      if (size > 0
          && (trial.round() < rounds[size - 1]
              || (trial.round() == rounds[size - 1]
                  && trial.trialIndex() <= trialIndexes[size - 1]))) {
        throw refusal(trial, "is repeated or out of order");
      }
      if (ids.size() + order.size() > Character.MAX_VALUE) {
        throw refusal(trial, "names more functions than a suite can hold");
      }
      makeRoom(order.size());
      for (String name : order) {
        nameIds[cells] = (char) (int) ids.computeIfAbsent(name, unused -> ids.size());
        measurements[cells] = Objects.requireNonNull(times.get(name));
        operations[cells++] = Objects.requireNonNull(counts.get(name));
      }
      rounds[size] = trial.round();
      trialIndexes[size] = trial.trialIndex();
      ends[size++] = cells;
    }

    /** Returns the trials so far. */
    public Trials build() {
      return new Trials(this);
    }

    private static IllegalArgumentException refusal(Trial trial, String fault) {
      return new IllegalArgumentException(
          "trial " + trial.trialIndex() + " of round " + trial.round() + " " + fault);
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
