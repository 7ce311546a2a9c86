package dev.lockstep.bridge.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes JMH's JSON with four forks whose scores differ by 0.3%. */
final class ScoreFile {
  private ScoreFile() {}

  /** Writes the benchmarks {@code a.B.m0}, {@code a.B.m1} and so on, with these times in ns. */
  static Path write(Path file, double... times) throws IOException {
    List<String> entries = new ArrayList<>();
    for (double time : times) {
      entries.add(
          """
          {"benchmark": "a.B.m%s", "mode": "avgt", "threads": 1, "forks": 4, "primaryMetric":
            {"score": %s, "scoreUnit": "ns/op", "rawData": [[%s], [%s], [%s], [%s]]}}
          """
              .formatted(entries.size(), time, time * 0.999, time * 1.002, time * 0.999, time));
    }
    return Files.writeString(file, entries.toString());
  }
}
