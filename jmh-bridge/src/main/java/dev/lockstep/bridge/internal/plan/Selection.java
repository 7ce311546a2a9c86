package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.runner.options.Options;

/** Chooses benchmarks by JMH's patterns. */
public final class Selection implements Predicate<String> {
  private static final int SUGGESTIONS = 5;

  private final List<Pattern> includes;
  private final List<Pattern> excludes;

  public Selection(Options jmh) {
    includes = jmh.getIncludes().stream().map(Selection::compile).toList();
    excludes = jmh.getExcludes().stream().map(Selection::compile).toList();
  }

  @Override
  public boolean test(String benchmark) {
    Predicate<Pattern> matches = pattern -> pattern.matcher(benchmark).find();
    return (includes.isEmpty() || includes.stream().anyMatch(matches))
        && excludes.stream().noneMatch(matches);
  }

  /** Returns the complaint for a selection that is empty. */
  InputException nothingAmong(Collection<String> known) {
    if (known.isEmpty()) {
      return new InputException(
          "META-INF/BenchmarkList lists no benchmarks. Mark a public method with @Benchmark and build again.");
    }
    List<String> nearest =
        known.stream()
            .distinct()
            .sorted(
                Comparator.comparingInt(this::distance).thenComparing(Comparator.naturalOrder()))
            .limit(SUGGESTIONS)
            .toList();
    return new InputException(
        "No benchmark matches "
            + (includes.isEmpty() ? "[.*]" : includes)
            + (excludes.isEmpty() ? "" : " without matching -e " + excludes)
            + ". Patterns are regular expressions, and case matters. The nearest names:\n  "
            + String.join("\n  ", nearest)
            + "\n'lockstep list' shows them all.");
  }

  private int distance(String name) {
    return includes.stream()
        .mapToInt(
            pattern ->
                Spelling.distanceToPart(pattern.pattern().replaceAll("\\.\\*|[\\\\^$]", ""), name))
        .min()
        .orElse(0);
  }

  private static Pattern compile(String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new InputException(
          "'%s' is not a regular expression: %s. For any text, write .* and not *."
              .formatted(regex, e.getDescription()),
          e);
    }
  }
}
