package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Profiles;
import dev.lockstep.reporters.internal.text.Table;
import java.util.List;

/** Prints what each profile found, and its largest changes. */
final class ProfileLines {
  private static final int ROWS = 4;

  private ProfileLines() {}

  static void print(Screen screen, Report report, Style style) {
    for (Profiles profile : Profiles.of(report, style)) {
      screen.heading(profile.title());
      profile.findings().forEach(screen::paragraph);
      for (Table table : List.of(profile.methods(ROWS), profile.allocations(ROWS))) {
        if (!table.isEmpty()) {
          screen.gap();
          new Grid(screen, table).print();
        }
      }
    }
  }
}
