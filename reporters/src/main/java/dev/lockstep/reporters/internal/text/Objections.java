package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.verdict.FalseGain;
import dev.lockstep.analysis.internal.warning.Warnings.Code;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.reporters.internal.text.Objection.Weight;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Text;
import dev.lockstep.reporters.internal.words.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The one list of all that is known against a pass. The headline, the closing lines, JUnit and the
 * exit status come from it.
 */
public final class Objections {
  /** The warnings that say that a time is not the whole truth about a change. */
  private static final List<Code> AGAINST_A_PASS =
      List.of(
          Code.RESULTS_DIFFER,
          Code.METRIC_WORSE,
          Code.BUSY_WHILE_WAITING,
          Code.INTERRUPTED,
          Code.BENCHMARK_CHANGED,
          Code.JVMS_DIFFER,
          Code.VERSION_NOT_RUN,
          Code.ENVIRONMENT_DIFFERS,
          Code.IDENTICAL_BUILDS);

  private static final int MOST_OF_A_KIND = 3;
  private static final int ROOM_FOR_NAMES = 160;
  private static final int ROOM_FOR_A_SENTENCE = 300;

  private Objections() {}

  /** Returns whether a suite has a warning that stands against a pass. */
  static boolean concern(Suite suite) {
    return AGAINST_A_PASS.stream().anyMatch(code -> suite.warnings().stream().anyMatch(code::is));
  }

  /** Returns the list, the weightiest first. */
  public static List<Objection> of(Report report) {
    List<Objection> all = new ArrayList<>(ofTheRun(report));
    Gate.in(report.analysis())
        .forEach(gate -> GateLines.objection(report, gate).ifPresent(all::add));
    all.addAll(ofWhatWasNotJudged(report));
    if (report.kind() == Report.Kind.COMPARE || !Gate.in(report.analysis()).isEmpty()) {
      AGAINST_A_PASS.forEach(code -> all.addAll(ofWarnings(report, code)));
    }
    Keeping.line(report, all)
        .filter(line -> line.tone() == Tone.BAD)
        .ifPresent(line -> all.add(new Objection(Weight.FAILED, Objection.DISCARD, line, "")));
    all.sort(Comparator.comparing(Objection::weight));
    return all;
  }

  private static List<Objection> ofTheRun(Report report) {
    List<Objection> all = new ArrayList<>();
    if (!report.complete()) {
      String cause = report.shards().isEmpty() ? "" : " or a shard is missing";
      boolean resumable = report.checkpoint() != null && report.notReached().isEmpty();
      all.add(
          new Objection(
              Weight.INCOMPLETE,
              "incomplete",
              new Text(
                  Text.words(
                      "Incomplete: the run was cut short" + cause + ".", Coverage.leftToDo(report)),
                  Tone.BAD),
              resumable
                  ? "The run is incomplete. The same command with --resume goes on from here."
                  : ""));
    }
    List<Suite> failed =
        report.suites().stream().filter(suite -> !suite.failures().isEmpty()).toList();
    if (!failed.isEmpty()) {
      long count =
          report.kind() == Report.Kind.RUN
              ? failed.stream().mapToInt(suite -> suite.failures().size()).sum()
              : failed.size();
      all.add(
          new Objection(
              Weight.INCOMPLETE,
              "benchmark-failed",
              new Text(Numbers.count(count, "benchmark") + " failed to run.", Tone.BAD),
              "",
              names(failed)));
    }
    report.warnings().stream()
        .filter(Code.SIDE_LEFT_OUT::is)
        .forEach(
            warning ->
                all.add(
                    new Objection(
                        Weight.INCOMPLETE,
                        warning.code(),
                        new Text(warning.message().split(" The compiler says", 2)[0], Tone.BAD),
                        "")));
    if (GateGaps.lacksScores(report)) {
      all.add(
          new Objection(
              Weight.INCOMPLETE,
              "incomplete",
              new Text("A benchmark has no usable score.", Tone.DOUBT),
              Gate.in(report.analysis()).get(0).flag()
                  + " could not judge a benchmark that has no usable score. Measure it again, in a finer unit (-tu) if its score was 0."));
    }
    List<Suite> others = GateGaps.otherResults(report);
    if (!others.isEmpty()) {
      all.add(
          new Objection(
              Weight.FAILED,
              "results-differ",
              new Text(
                  "--same-results failed: the results differ in "
                      + Numbers.count(others.size(), Overview.noun(report))
                      + ".",
                  Tone.BAD),
              "",
              names(others)));
    }
    return all;
  }

  private static List<Objection> ofWhatWasNotJudged(Report report) {
    List<Objection> all = new ArrayList<>();
    Weight open = Gate.in(report.analysis()).isEmpty() ? Weight.NOTED : Weight.UNDECIDED;
    List<String> lost = GateGaps.lostPartners(report);
    if (!lost.isEmpty()) {
      String line =
          "Not compared, since %s has the method only with other parameters, threads or mode: %s. %s"
              .formatted(
                  report.sides().size() == 2 ? report.sides().get(1) : "another side",
                  Names.listWithin(
                      lost.stream().map(name -> Names.plain(Names.withoutPackage(name))).toList(),
                      ROOM_FOR_NAMES),
                  report.suites().stream().allMatch(suite -> suite.imported().isEmpty())
                      ? "--new-benchmarks runs the new benchmarks on both sides."
                      : "Measure both sides with the same benchmarks.");
      all.add(
          new Objection(
              open,
              "lost-partner",
              new Text(line, Tone.DOUBT),
              "--strict was given, and "
                  + Numbers.count(lost.size(), "benchmark")
                  + " lost a partner.",
              lost));
    }
    boolean partial = GateGaps.isPartial(report);
    String here =
        partial ? " of this shard" : report.added().isEmpty() ? "" : " that both sides have";
    if (GateGaps.reachesNothing(report)) {
      all.add(
          new Objection(
              partial ? Weight.NOTED : open,
              "unaffected",
              new Text(
                  "The change reaches no benchmark%s, so nothing was timed (%d unaffected)."
                      .formatted(here, report.suites().size()),
                  Tone.DOUBT),
              "--strict was given, and the change reaches no benchmark.",
              names(report.suites())));
    }
    Coverage.headline(report)
        .ifPresent(
            line ->
                all.add(
                    new Objection(
                        Weight.NOTED,
                        "screened",
                        line,
                        "",
                        names(report.suites().stream().filter(Suite::onlyScreened).toList()))));
    if (!report.notRun().isEmpty()) {
      all.add(
          new Objection(
              Weight.NOTED,
              "not-run",
              new Text(
                  "No benchmark%s runs %s: %s."
                      .formatted(
                          here,
                          Numbers.count(report.notRun().size(), "changed method"),
                          Names.listWithin(report.notRun(), ROOM_FOR_NAMES)),
                  Tone.DOUBT),
              ""));
    }
    all.addAll(
        bySentence(
            report,
            "dead-code",
            suite ->
                suite.comparisons().stream()
                    .filter(
                        c ->
                            suite.function(c.a()).filter(FunctionResult::distinguishable).isEmpty())
                    .filter(c -> FalseGain.in(report.kind(), suite, c).isPresent())
                    .map(
                        c ->
                            "The "
                                + c.a()
                                + " side cannot be told from an empty benchmark, so its work may be gone.")));
    return all;
  }

  private static List<Objection> ofWarnings(Report report, Code code) {
    Function<List<Warning>, Stream<String>> sentences =
        warnings ->
            warnings.stream()
                .filter(code::is)
                .map(
                    warning ->
                        Names.shorten(
                            Names.plain(warning.message()).split("(?<=\\.) (?=\\p{Lu})", 2)[0],
                            ROOM_FOR_A_SENTENCE));
    return Stream.concat(
            sentences
                .apply(report.warnings())
                .distinct()
                .map(
                    sentence ->
                        new Objection(
                            Weight.NOTED, code.label(), new Text(sentence, Tone.DOUBT), "")),
            bySentence(report, code.label(), suite -> sentences.apply(suite.warnings())).stream())
        .toList();
  }

  /**
   * Returns an objection for each of the first few sentences that suites give, and one for the
   * rest.
   */
  private static List<Objection> bySentence(
      Report report, String kind, Function<Suite, Stream<String>> sentences) {
    Map<String, List<Suite>> said = new LinkedHashMap<>();
    String rest = "See the warning " + kind + ".";
    for (Suite suite : report.suites()) {
      sentences
          .apply(suite)
          .forEach(
              sentence ->
                  said.computeIfAbsent(
                          said.size() < MOST_OF_A_KIND || said.containsKey(sentence)
                              ? sentence
                              : rest,
                          unused -> new ArrayList<>())
                      .add(suite));
    }
    Map<String, String> brief = said.isEmpty() ? Map.of() : Names.ofSuites(report);
    List<Objection> all = new ArrayList<>();
    said.forEach(
        (sentence, suites) -> {
          String where =
              Names.listWithin(
                  names(suites).stream().map(name -> brief.getOrDefault(name, name)).toList(),
                  ROOM_FOR_NAMES);
          all.add(
              new Objection(
                  Weight.NOTED,
                  kind,
                  new Text(where + ": " + sentence, Tone.DOUBT),
                  "",
                  names(suites)));
        });
    return all;
  }

  private static List<String> names(List<Suite> suites) {
    return suites.stream().map(Suite::name).distinct().toList();
  }
}
