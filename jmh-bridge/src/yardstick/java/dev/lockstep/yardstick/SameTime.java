package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.ImportedScore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What plain JMH says in the time that Lockstep took. Each fork warms up for half of its time. */
final class SameTime {
  private static final double SECONDS_TO_START = 0.4;
  private static final long SHORTEST_MILLIS = 10;

  private SameTime() {}

  /** Prints each function's time over the fastest's. */
  static void run(String classPath, String pattern, int functions, double seconds)
      throws IOException, InterruptedException {
    Tools.Run run = Tools.jmh(classPath, pattern + flags(seconds / functions));
    List<Map.Entry<String, ImportedScore>> ranked =
        scores(run).entrySet().stream()
            .sorted(Comparator.comparing(one -> one.getValue().score()))
            .toList();
    print(
        run.seconds(),
        ranked.stream()
            .skip(1)
            .map(one -> describe(one.getKey(), ranked.get(0).getValue(), one.getValue()))
            .toList());
  }

  /**
   * Prints the new time over the old, of all benchmarks or of those among many that read over 5%
   * slower.
   */
  static void compare(List<String> sides, String arguments, int benchmarks, double seconds)
      throws IOException, InterruptedException {
    String flags = arguments + flags(seconds / 2 / benchmarks);
    Tools.Run older = Tools.jmh(sides.get(0), flags);
    Tools.Run newer = Tools.jmh(sides.get(1), flags);
    Map<String, ImportedScore> before = scores(older);
    List<String> lines = new ArrayList<>();
    scores(newer)
        .forEach(
            (name, after) -> {
              if (benchmarks == 1 || after.score() > 1.05 * before.get(name).score()) {
                lines.add(describe(name, before.get(name), after));
              }
            });
    print(older.seconds() + newer.seconds(), lines);
  }

  /** Three forks, or one where more would do little but start. */
  private static String flags(double secondsEach) {
    int forks = secondsEach >= 6 * SECONDS_TO_START ? 3 : 1;
    long millis =
        Math.max(SHORTEST_MILLIS, (long) (1000 * (secondsEach / forks - SECONDS_TO_START) / 6));
    return " -f %d -wi 3 -w %2$dms -i 3 -r %2$dms".formatted(forks, millis);
  }

  private static Map<String, ImportedScore> scores(Tools.Run run) {
    Map<String, ImportedScore> scores = new TreeMap<>();
    run.report()
        .suites()
        .forEach(
            suite ->
                suite
                    .measured()
                    .imported()
                    .forEach(
                        (name, score) ->
                            scores.put(
                                name + String.join("", suite.identity().params().values()),
                                score)));
    return scores;
  }

  private static String describe(String name, ImportedScore reference, ImportedScore score) {
    boolean overlap =
        Math.abs(score.score() - reference.score()) < score.error() + reference.error();
    return String.format(
        Locale.ROOT,
        "%s %.2f (intervals %s)",
        name,
        score.score() / reference.score(),
        overlap ? "overlap" : "apart");
  }

  private static void print(double seconds, List<String> lines) {
    Tools.print("Plain JMH in %.0f s: %s", seconds, String.join(", ", lines));
  }
}
