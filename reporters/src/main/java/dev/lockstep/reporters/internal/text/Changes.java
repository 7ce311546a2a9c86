package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.text.Conditions.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What differs between two builds: their commits, and the classes that a benchmark loads. */
public final class Changes {
  /** The heading for the names of changed classes. */
  public static final String CLASSES = "Changed classes";

  private static final int ROOM_IN_A_ROW = 160;
  private static final int ROOM_IN_A_SENTENCE = 1000;

  private Changes() {}

  /** Returns the source of each build, where it is known. */
  public static List<Fact> revisions(Report report) {
    List<Fact> facts = new ArrayList<>();
    for (String side : List.of(Suite.OLD, Suite.NEW)) {
      Revision revision = report.revisions().get(side);
      if (revision != null) {
        String ref = revision.ref().isEmpty() ? "" : "(" + revision.ref() + ")";
        String dirty = revision.dirty() ? "with uncommitted changes" : "";
        String source = Names.plain(Text.words(revision.commit(), ref, dirty));
        facts.add(new Fact(side.equals(Suite.OLD) ? "Old" : "New", source));
      }
    }
    return facts;
  }

  /** Returns the same in sentences. */
  public static List<String> revisionsInWords(Report report) {
    return revisions(report).stream().map(Fact::inWords).toList();
  }

  /** Returns the first few changed classes for a table's cell, if the line is a regression. */
  static String classesOfRegression(Overview.Line line) {
    return line.attention().isRegression()
        ? Names.listWithin(line.suite().changedClasses(), ROOM_IN_A_ROW)
        : "";
  }

  /** Returns a sentence with the changed classes of a suite, if it has any. */
  public static Optional<String> classes(Suite suite) {
    return suite.changedClasses().isEmpty()
        ? Optional.empty()
        : Optional.of(
            CLASSES + ": " + Names.listWithin(suite.changedClasses(), ROOM_IN_A_SENTENCE) + ".");
  }
}
