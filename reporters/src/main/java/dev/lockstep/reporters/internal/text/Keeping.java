package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.internal.door.input.Worth;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Text;
import dev.lockstep.reporters.internal.words.Tone;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The closing line of {@code --fail-unless-faster}. It is short enough to be one line of a console.
 */
final class Keeping {
  private static final int LONGEST_NAME = 36;

  private Keeping() {}

  /** Returns the line, given all else that is known against the change. */
  static Optional<Text> line(Report report, List<Objection> others) {
    return Worth.of(report)
        .map(
            worth -> {
              Objection.Weight worst =
                  others.stream()
                      .map(Objection::weight)
                      .min(Comparator.naturalOrder())
                      .orElse(Objection.Weight.NOTED);
              if (!worth.isLost() && worst.compareTo(Objection.Weight.NOTHING_JUDGED) <= 0) {
                return new Text(
                    "Discard: "
                        + (worst == Objection.Weight.INCOMPLETE
                            ? "a benchmark failed, or the run is incomplete."
                            : "a gate did not pass."),
                    Tone.BAD);
              }
              boolean keep = worth.reason() == Worth.Reason.FASTER;
              return new Text(
                  (keep ? "Keep: " : "Discard: ") + why(report, worth) + ".",
                  keep ? Tone.GOOD : Tone.BAD);
            });
  }

  private static String why(Report report, Worth worth) {
    Suite suite = worth.suite();
    Comparison c = worth.comparison();
    if (suite == null) {
      return GateGaps.reachesNothing(report)
          ? "the change reaches no benchmark"
          : "no benchmark was tested";
    }
    String name = Names.shorten(Names.withoutPackage(suite.benchmark()), LONGEST_NAME);
    String change = c == null ? "" : Effect.inColumn(suite, c, false).around("");
    String saving = Numbers.percent(Objects.requireNonNull(report.analysis().failUnlessFaster()));
    return switch (worth.reason()) {
      case OTHER_WORK ->
          c == null ? "the results of " + name + " differ" : "the work of " + name + " may be gone";
      case SLOWER -> name + " is slower, " + change;
      case FASTER -> name + " is at least " + saving + " faster, " + change;
      case NOT_SHOWN -> "nothing is shown to be " + saving + " faster; the best is " + change;
      case RULED_OUT -> "nothing is " + saving + " faster; the best is " + change;
      case UNJUDGED, NOTHING_TIMED -> name + " got no verdict";
    };
  }
}
