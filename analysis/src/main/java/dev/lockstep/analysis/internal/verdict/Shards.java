package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the reports of shards. */
public final class Shards {
  /** The most shards that a run can have. */
  public static final int MOST = 10_000;

  private Shards() {}

  /**
   * Returns what the shards measured, as one run. It takes its environment from the lowest shard.
   * If a shard or a suite is missing, it says so and is not complete.
   *
   * @param reports the reports of shards, or of earlier merges, by file name
   * @throws InputException if they are not distinct shards of one run
   */
  public static Report merge(Map<String, Report> reports) {
    List<Shard> shards = distinctShards(reports);
    List<Report> parts = new ArrayList<>(reports.values());
    parts.sort(Comparator.comparingInt(report -> report.origin().shards().get(0).index()));
    List<Suite> suites = inShardOrder(parts, shards);
    List<Warning> warnings = new ArrayList<>(union(parts, Report::warnings));
    // What an earlier merge lacked may be here now, but a shard that was cut short stays so.
    warnings.removeIf(Warnings.Code.MISSING_SHARD::is);
    List<String> notReached = union(parts, part -> part.unmeasured().notReached());
    warnings.addAll(missing(shards, suites, notReached));
    for (Report part : parts) {
      if (!part.complete() && part.warnings().stream().noneMatch(Shards::explainsGap)) {
        warnings.add(
            Warnings.incompleteShard(part.origin().shards().get(0).index(), shards.get(0).count()));
      }
    }
    boolean complete = warnings.stream().noneMatch(Shards::explainsGap);
    Report first = parts.get(0);
    Set<String> notRun = new TreeSet<>(first.unmeasured().notRun());
    parts.forEach(part -> notRun.retainAll(Set.copyOf(part.unmeasured().notRun())));
    return Report.of(
        complete,
        first.environment(),
        first.analysis(),
        new Report.Origin(
            first.sides(),
            first.origin().revisions(),
            shards,
            shards.size() < shards.get(0).count() ? forLaterMerges(parts) : null,
            List.of()),
        new Report.Unmeasured(
            union(parts, part -> part.unmeasured().added()),
            union(parts, part -> part.unmeasured().removed()),
            notReached,
            List.copyOf(notRun)),
        warnings,
        suites);
  }

  /** Keeps the inputs that the missing shards must have. No command can resume from them. */
  private static @Nullable Checkpoint forLaterMerges(List<Report> parts) {
    Map<String, String> inputs = new TreeMap<>();
    parts.stream()
        .map(part -> part.origin().checkpoint())
        .filter(Objects::nonNull)
        .forEach(part -> part.inputs().forEach(inputs::putIfAbsent));
    return inputs.replace(Identity.SHARD, "merged") == null
        ? null
        : new Checkpoint(inputs, List.of());
  }

  private static List<Shard> distinctShards(Map<String, Report> reports) {
    if (reports.isEmpty()) {
      throw new InputException("There is nothing to merge. Name the report.json of each shard.");
    }
    // A report that tells its inputs is the better one to hold the others against.
    Map.Entry<String, Report> first =
        Collections.min(
            reports.entrySet(),
            Comparator.comparing(
                named ->
                    named.getValue().origin().checkpoint() == null
                        || named.getValue().origin().shards().isEmpty()));
    Map<Integer, String> files = new HashMap<>();
    List<Shard> shards = new ArrayList<>();
    for (Map.Entry<String, Report> named : reports.entrySet()) {
      String file = named.getKey();
      Report report = named.getValue();
      if (report.origin().shards().isEmpty()) {
        throw new InputException(
            file
                + " is not the report of a shard. Merge only reports that were made with --shard I/N.");
      }
      for (Shard shard : report.origin().shards()) {
        if (shard.count() > MOST) {
          throw new InputException(
              "%s is shard %s, but a run has %s shards at most. Use the file that Lockstep wrote."
                  .formatted(file, label(shard), MOST));
        }
        String difference = difference(first.getValue(), report, shard);
        if (difference != null) {
          throw new InputException(
              "%s and %s are not shards of one run: %s. Run every shard with the same benchmarks and options."
                  .formatted(first.getKey(), file, difference));
        }
        String earlier = files.put(shard.index(), file);
        if (earlier != null) {
          throw new InputException(
              "Shard %s is repeated: it is in %s and in %s. Name each shard once."
                  .formatted(label(shard), earlier, file));
        }
        shards.add(shard);
      }
    }
    shards.sort(Comparator.comparingInt(Shard::index));
    return shards;
  }

  private static @Nullable String difference(Report first, Report report, Shard shard) {
    Shard expected = first.origin().shards().get(0);
    if (report.kind() != first.kind()) {
      return "one comes from run and the other from compare";
    }
    if (!report.sides().equals(first.sides())) {
      return "they compare other sides";
    }
    if (shard.count() != expected.count()) {
      return "they are shards " + label(expected) + " and " + label(shard);
    }
    if (!report.analysis().withStrict(false).equals(first.analysis().withStrict(false))) {
      return "they differ in the gate or in another option of the analysis";
    }
    Checkpoint one = first.origin().checkpoint();
    Checkpoint other = report.origin().checkpoint();
    List<String> named =
        one == null || other == null ? List.of() : Identity.toMerge(one.inputs(), other.inputs());
    if (!named.isEmpty()) {
      return "they differ in " + String.join(", and in ", named);
    }
    return shard.inputs().equals(expected.inputs()) ? null : "they were made from other inputs";
  }

  /** Orders the suites so that the result does not depend on the order or grouping of merges. */
  private static List<Suite> inShardOrder(List<Report> parts, List<Shard> shards) {
    Map<String, Integer> places = new HashMap<>();
    shards.forEach(
        shard -> shard.suites().forEach(name -> places.putIfAbsent(name, places.size())));
    return parts.stream()
        .flatMap(part -> part.suites().stream())
        .sorted(Comparator.comparingInt(suite -> places.getOrDefault(suite.name(), places.size())))
        .toList();
  }

  private static List<Warning> missing(
      List<Shard> shards, List<Suite> suites, List<String> notReached) {
    List<Warning> warnings = new ArrayList<>();
    int count = shards.get(0).count();
    Set<Integer> indexes = shards.stream().map(Shard::index).collect(Collectors.toSet());
    for (int index = 1; index <= count; index++) {
      if (!indexes.contains(index)) {
        warnings.add(Warnings.missingShard(index, count));
      }
    }
    Set<String> names = new HashSet<>(notReached);
    suites.forEach(suite -> names.add(suite.name()));
    for (Shard shard : shards) {
      List<String> absent = shard.suites().stream().filter(name -> !names.contains(name)).toList();
      if (!absent.isEmpty()) {
        warnings.add(Warnings.missingSuites(shard.index(), count, absent));
      }
    }
    return warnings;
  }

  private static boolean explainsGap(Warning warning) {
    return Warnings.Code.MISSING_SHARD.is(warning) || Warnings.Code.INCOMPLETE_SHARD.is(warning);
  }

  private static String label(Shard shard) {
    return shard.index() + "/" + shard.count();
  }

  private static <T> List<T> union(List<Report> parts, Function<Report, List<T>> items) {
    return parts.stream().flatMap(part -> items.apply(part).stream()).distinct().toList();
  }
}
