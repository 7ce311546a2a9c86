package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.build.Repository;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Words the end of a search. Only a last line that names a culprit holds a hash. */
final class Finding {
  private Finding() {}

  /**
   * Returns the lines for a slowdown that the last test has shown.
   *
   * @param whole BAD against GOOD
   * @param part the last of the commits against the commit before the first
   * @param commits the culprit; or several, of which all but the last were skipped
   */
  static List<String> of(
      Slowdown whole, Slowdown part, List<String> commits, UnaryOperator<String> subject) {
    List<String> lines = new ArrayList<>();
    boolean one = commits.size() == 1;
    lines.add(
        "The time of %s changes by %s with %s, and by %s from GOOD to BAD."
            .formatted(
                part.suite().name(),
                part.change(),
                one ? "this commit" : "these commits",
                whole.change()));
    // Slowdowns multiply, so their logarithms are what adds up.
    long share = Math.round(100 * Math.log(part.ratio()) / Math.log(whole.ratio()));
    if (part.interval().high() < whole.interval().low()) {
      lines.add(
          "That explains about %d%% of the slowdown, which came in several steps. For the rest, bisect the commits before and after."
              .formatted(share));
    } else if (share < 90) {
      lines.add(
          "That explains about %d%% of the slowdown. The rest may be noise, or in other commits."
              .formatted(share));
    }
    String last = commits.get(commits.size() - 1);
    if (one) {
      lines.add("First slower commit: " + last + " " + subject.apply(last));
    } else {
      lines.add("Skipped commits leave a range:");
      commits.forEach(
          commit -> lines.add("  " + Repository.abbreviate(commit) + " " + subject.apply(commit)));
      lines.add("The first slower commit is one of: " + String.join(" ", commits));
    }
    return lines;
  }

  /** Returns the last line where the last test does not show the slowdown. */
  static String unconfirmed(Suite suite) {
    return "No commit is named: on fresh rounds the suspect was not shown to be slower than the commit before it ("
        + change(suite)
        + "). The slowdown may have come in many small steps, or noise misled the search. Try again with a larger --budget.";
  }

  /** Returns the lines where the first test does not show a slowdown. */
  static List<String> notSlower(List<Suite> suites) {
    List<String> lines = new ArrayList<>();
    suites.forEach(suite -> lines.add(suite.name() + ": " + change(suite)));
    lines.add(
        suites.stream().map(Slowdown::of).allMatch(Optional::isEmpty)
            ? "No commit is named: BAD could not be compared with GOOD."
            : "No commit is named: BAD is not slower than GOOD, as far as this run can tell. A larger --budget finds a smaller slowdown.");
    return lines;
  }

  private static String change(Suite suite) {
    return Slowdown.of(suite).map(Slowdown::change).orElseGet(() -> Slowdown.whyNone(suite));
  }
}
