package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Mode;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Names a suite. A name depends on the suite alone, so it is the same in every run and shard. */
public final class SuiteNames {
  private SuiteNames() {}

  /** Returns a name such as {@code com.acme.Copy [avgt, size=10, 2 threads]}. */
  public static String of(String benchmark, Mode mode, Map<String, String> params, int threads) {
    StringJoiner name = new StringJoiner(", ", benchmark + " [", "]").add(mode.label());
    new TreeMap<>(params).forEach((key, value) -> name.add(key + "=" + quoted(visible(value))));
    if (threads > 1) {
      name.add(threads + " threads");
    }
    return name.toString();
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
}
