package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The benchmarks of a file, each once.
 *
 * @param complete false if the run that wrote the file was cut short
 * @param warnings warnings that concern no single benchmark
 */
record ResultFile(String name, List<Entry> entries, boolean complete, List<Warning> warnings) {
  private static final int FAULTS_SHOWN = 10;

  /**
   * Returns the file, or refuses it with all its faults at once.
   *
   * @param faults those that the reader found, each with its place; duplicates are found here
   */
  static ResultFile checked(
      String name,
      List<Entry> entries,
      boolean complete,
      List<Warning> warnings,
      List<String> faults) {
    List<String> all = new ArrayList<>();
    Map<Key, Entry> seen = new HashMap<>();
    for (Entry entry : entries) {
      Entry first = seen.putIfAbsent(entry.key(), entry);
      if (first != null) {
        all.add(duplicate(entry.key(), entry.place(), first.place()));
      }
    }
    all.addAll(faults);
    if (!all.isEmpty()) {
      String shown = all.stream().limit(FAULTS_SHOWN).collect(Collectors.joining("\n"));
      int hidden = all.size() - FAULTS_SHOWN;
      throw new InputException(hidden > 0 ? shown + "\nand " + hidden + " more" : shown);
    }
    if (entries.isEmpty()) {
      throw new Place(name, 1)
          .refuse(
              "the file holds no benchmark. JMH writes such a file when every benchmark fails:"
                  + " see the log of the run.");
    }
    return new ResultFile(name, entries, complete, warnings);
  }

  /** Returns the message for a benchmark that a file gives twice. */
  static String duplicate(Key key, Place place, Place first) {
    return place
        + (": " + key.suiteName() + " is a duplicate of the one at line " + first.line())
        + ". Remove one, or put each run in a file of its own and compare the two.";
  }
}
