package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Shard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Compares the inputs of two commands that are to make one run, by resuming or by merging. */
public final class Identity {
  public static final String SHARD = "--shard";
  public static final String SEED = "--seed";
  public static final String SELECTION = "the selection of benchmarks";

  /** What each shard has of its own. {@link Shard#inputs} covers the selection of them all. */
  private static final Set<String> OF_A_SHARD = Set.of(SHARD, SEED, SELECTION);

  private static final Pattern OF_A_MACHINE = Pattern.compile(" ?-XX:ActiveProcessorCount=\\d+");

  private Identity() {}

  /** Returns the name under which a side's JVM is known by its place. */
  public static String jvm(String side) {
    return "the " + (side.isEmpty() ? "" : side + " ") + "JVM";
  }

  /** Returns the name under which it is known by its maker and version, wherever it lies. */
  public static String version(String side) {
    return jvm(side) + "'s version";
  }

  /** Returns a phrase for each input that differs, such as "--alpha (then 0.05, now 0.01)". */
  public static List<String> toResume(Map<String, String> then, Map<String, String> now) {
    return differences(
        then,
        now,
        "then",
        "now",
        name -> then.containsKey(name + "'s version") && now.containsKey(name + "'s version"));
  }

  static List<String> toMerge(Map<String, String> one, Map<String, String> other) {
    return differences(
        one,
        other,
        "first",
        "second",
        name -> OF_A_SHARD.contains(name) || name.matches("the (.* )?JVM"));
  }

  private static List<String> differences(
      Map<String, String> one,
      Map<String, String> other,
      String first,
      String second,
      Predicate<String> free) {
    Set<String> names = new TreeSet<>(one.keySet());
    names.addAll(other.keySet());
    List<String> phrases = new ArrayList<>();
    for (String name : names) {

      String a = value(one, name);
      String b = value(other, name);
      if (a.equals(b) || free.test(name)) {
        continue;
      }
      phrases.add(
          !name.startsWith("the ") || name.endsWith("'s version")
              ? "%s (%s %s, %s %s)".formatted(name, first, a, second, b)
              : name);
    }
    return phrases;
  }

  private static String value(Map<String, String> inputs, String name) {
    String value = OF_A_MACHINE.matcher(inputs.getOrDefault(name, "")).replaceAll("").strip();
    return value.isEmpty() ? "not given" : value;
  }
}
