package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A benchmark's row and the rows of its secondary metrics, by label. */
record RowGroup(ScoreRow primary, Map<String, ScoreRow> metrics) {

  /** Groups rows in any order. A row that is repeated exactly counts once. */
  static List<RowGroup> of(List<ScoreRow> rows, List<Warning> warnings) {
    Map<Key, Map<String, ScoreRow>> byKey = new LinkedHashMap<>();
    for (ScoreRow row : rows) {
      ScoreRow first =
          byKey
              .computeIfAbsent(row.key(), key -> new LinkedHashMap<>())
              .putIfAbsent(row.label(), row);
      if (first != null && !first.repeats(row)) {
        throw new InputException(ResultFile.duplicate(row.key(), row.place(), first.place()));
      }
    }
    List<RowGroup> groups = new ArrayList<>();
    for (Map<String, ScoreRow> metrics : byKey.values()) {
      ScoreRow primary = metrics.remove("");
      if (primary != null) {
        groups.add(new RowGroup(primary, metrics));
        continue;
      }
      ScoreRow orphan = metrics.values().iterator().next();
      String name = orphan.key().suiteName();
      if (byKey.size() == 1 || rows.stream().noneMatch(row -> row.label().isEmpty())) {
        throw orphan
            .place()
            .refuse(name + " has secondary metrics but no row of its own. Use the whole table.");
      }
      warnings.add(Warnings.onlySecondaryRows(orphan.place().toString(), name));
    }
    return groups;
  }

  /** Returns the score that the rows state, with its metrics. */
  ImportedScore stated() {
    Map<String, ImportedScore> secondary = new LinkedHashMap<>();
    metrics.forEach((label, row) -> secondary.put(label, row.stated()));
    return ImportedScores.withDetails(primary.stated(), Map.of(), secondary);
  }

  /** Returns the warning about a score with too few digits, if it has. */
  List<Warning> warnings() {
    if (!primary.score().coarse()) {
      return List.of();
    }
    return List.of(
        Warnings.roundedScore(
            primary.place().toString(), primary.key().method(), primary.score().approximate()));
  }

  /** Returns the entry of a benchmark of which nothing but the rows is known. */
  Entry toEntry(Fidelity fidelity) {
    return Entry.measured(
        primary.key(), fidelity, primary.place(), RunFacts.UNKNOWN, stated(), warnings());
  }
}
