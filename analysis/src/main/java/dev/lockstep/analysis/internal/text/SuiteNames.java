package dev.lockstep.analysis.internal.text;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Names a suite. A name depends on the suite alone, so it is the same in every run and shard. */
public final class SuiteNames {
  private SuiteNames() {}

  /** Returns a name such as {@code com.acme.Copy [avgt, size=10, 2 threads]}. */
  public static String of(String benchmark, Mode mode, Map<String, String> params, int threads) {
    return of(benchmark, mode, params, threads(threads));
  }

  /** Returns a name in which the threads, unless empty, are given in words. */
  public static String of(String benchmark, Mode mode, Map<String, String> params, String threads) {
    StringJoiner name = new StringJoiner(", ", benchmark + " [", "]").add(mode.label());
    qualifiers(params, threads).forEach(name::add);
    return name.toString();
  }

  /** Returns the words of a name that follow the mode. */
  public static List<String> qualifiers(Map<String, String> params, String threads) {
    List<String> words = new ArrayList<>();
    new TreeMap<>(params)
        .forEach(
            (key, value) ->
                words.add(key + "=" + quoted(visible(Secrets.inParameter(key, value)))));
    if (!threads.isEmpty()) {
      words.add(threads);
    }
    return words;
  }

  /** Returns the words for a number of threads in a name: none for one thread. */
  public static String threads(int count) {
    return count > 1 ? count + " threads" : "";
  }

  /** Returns whether a name in the trials is that of a baseline, shared or of one function. */
  public static boolean isBaseline(String name, String baselineName) {
    return name.equals(baselineName) || name.startsWith(baselineName + "/");
  }

  /**
   * Returns the class and the method in a suite's name, without the package, which a table does not
   * give.
   */
  public static String method(String suite) {
    String benchmark = suite.split(" \\[", 2)[0];
    return benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
  }

  /** Reports show a tab or a line break as a space, which would give two suites one name. */
  private static String visible(String value) {
    return value.replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r");
  }

  /** Keeps a value that holds the separator from reading as two parameters. */
  private static String quoted(String value) {
    return value.contains(", ") || value.startsWith("\"")
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }

  /** Returns average time for throughput and the reverse, which measure the same. */
  public static Optional<Mode> inverse(Mode mode) {
    return Optional.ofNullable(
        Map.of(Mode.THROUGHPUT, Mode.AVERAGE_TIME, Mode.AVERAGE_TIME, Mode.THROUGHPUT).get(mode));
  }

  /** Returns where a benchmark is that was removed, as in {@code only in old}. */
  public static String onlyInFirst(List<String> sides) {
    return "only in " + sides.get(0);
  }

  /** The same for one that was added. */
  public static String onlyInLater(List<String> sides) {
    return "only in " + (sides.size() == 2 ? sides.get(1) : "one later side");
  }
}
