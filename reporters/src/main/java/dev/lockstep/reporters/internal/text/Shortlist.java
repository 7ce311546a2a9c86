package dev.lockstep.reporters.internal.text;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.words.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The lines of the view across benchmarks that a format has room for, and the others. Both keep the
 * order of {@link Overview#lines}.
 */
public record Shortlist(List<Overview.Line> shown, List<Overview.Line> others) {
  private static final long KINDS_OF_NEWS =
      Stream.of(Attention.values()).filter(Attention::isNews).count();

  /**
   * Picks the most urgent lines. Each kind of news is sure of its share, so that a thousand
   * undecided benchmarks do not hide the one that got faster.
   */
  public static Shortlist of(Report report, int most) {
    List<Overview.Line> lines = Overview.benchmarks(report);
    BitSet picked = new BitSet();
    Map<Attention, Integer> seen = new EnumMap<>(Attention.class);
    for (int i = 0; i < lines.size(); i++) {
      Attention kind = lines.get(i).attention();
      picked.set(i, kind.isNews() && seen.merge(kind, 1, Integer::sum) <= most / KINDS_OF_NEWS);
    }
    for (int room = Math.min(most, lines.size()) - picked.cardinality(); room > 0; room--) {
      picked.set(picked.nextClearBit(0));
    }
    List<Overview.Line> shown = new ArrayList<>();
    List<Overview.Line> others = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      (picked.get(i) ? shown : others).add(lines.get(i));
    }
    return new Shortlist(shown, others);
  }

  /** Returns {@code 60 more benchmarks: 2 faster, 58 equivalent}. */
  public String othersInWords() {
    return others.stream()
        .collect(groupingBy(Overview.Line::attention, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .map(kind -> kind.getValue() + " " + kind.getKey().words)
        .collect(joining(", ", Numbers.count(others.size(), "more benchmark") + ": ", ""));
  }
}
