package dev.lockstep.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Real rounds of identical code, by machine and workload. */
final class RecordedNoise {
  private final List<List<double[]>> workloads;

  RecordedNoise() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/identical-code.csv")) {
      workloads =
          List.copyOf(
              new String(file.readAllBytes(), StandardCharsets.UTF_8)
                  .lines()
                  .filter(line -> !line.startsWith("#"))
                  .map(line -> line.split(",", -1))
                  .collect(
                      Collectors.groupingBy(
                          cells -> cells[0],
                          TreeMap::new,
                          Collectors.mapping(
                              cells ->
                                  new double[] {
                                    Double.parseDouble(cells[1]), Double.parseDouble(cells[2])
                                  },
                              Collectors.toList())))
                  .values());
    }
  }

  /** Draws a workload, and returns its rounds as {old, new}, with new so many times as slow. */
  Supplier<double[]> benchmark(Random random, double ratio) {
    List<double[]> rounds = workloads.get(random.nextInt(workloads.size()));
    return () -> {
      double[] round = rounds.get(random.nextInt(rounds.size()));
      int old = random.nextInt(2);
      return new double[] {round[old], ratio * round[1 - old]};
    };
  }
}
