package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Text;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Sums up the JVM flags that Lockstep gave the forks, in a line that no count of suites lengthens.
 */
final class AddedFlags {
  /** Orders flags that differ only in a number by that number. */
  private static final Comparator<String> BY_SIZE =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private AddedFlags() {}

  /** Returns the line, which is empty if no flag was added. */
  static String of(Report report) {
    List<List<String>> added =
        report.suites().stream()
            .map(suite -> suite.config().setup().addedJvmArgs())
            .filter(flags -> !flags.isEmpty())
            .toList();
    if (added.isEmpty()) {
      return "";
    }
    Map<String, SortedSet<String>> kinds = new LinkedHashMap<>();
    for (String flag : added.stream().flatMap(List::stream).toList()) {
      kinds.computeIfAbsent(flag.replaceAll("\\d+", ""), key -> new TreeSet<>(BY_SIZE)).add(flag);
    }
    List<String> ranges = kinds.values().stream().map(AddedFlags::range).toList();
    boolean all = added.size() == report.suites().size();
    return Text.words(
        "Lockstep added",
        Names.list(ranges, ranges.size()),
        all ? "" : "in " + Numbers.count(added.size(), Overview.noun(report)),
        "(off: --no-jvm-tuning)");
  }

  private static String range(SortedSet<String> flags) {
    return flags.size() == 1 ? flags.first() : flags.first() + " to " + flags.last();
  }
}
