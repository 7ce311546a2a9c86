package dev.lockstep.reporters.internal.text;

import dev.lockstep.reporters.internal.words.Text;
import java.util.List;

/**
 * One thing that is known against a pass.
 *
 * @param line what the closing lines say
 * @param advice what the command adds if this decides its exit status; may be empty
 * @param suites the full names of the suites that it concerns; empty if it concerns the report
 */
public record Objection(Weight weight, String kind, Text line, String advice, List<String> suites) {
  /** What it does to the exit status. The first that a report has decides. */
  public enum Weight {
    INCOMPLETE,
    FAILED,
    NOTHING_JUDGED,
    /** It counts only with {@code --strict}. */
    UNDECIDED,
    /** It leaves the exit status alone. */
    NOTED
  }

  /** The kind of the objections that a gate has itself. */
  public static final String GATE = "gate";

  /** The kind of the one that {@code --fail-unless-faster} has. */
  public static final String DISCARD = "discard";

  Objection(Weight weight, String kind, Text line, String advice) {
    this(weight, kind, line, advice, List.of());
  }
}
