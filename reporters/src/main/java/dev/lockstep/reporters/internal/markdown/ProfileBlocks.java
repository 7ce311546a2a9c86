package dev.lockstep.reporters.internal.markdown;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Profiles;
import dev.lockstep.reporters.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/** What each profile found, and its largest changes. */
final class ProfileBlocks {
  private static final int ROWS = 4;

  private ProfileBlocks() {}

  static List<Block> of(Report report, Style style) {
    List<Block> blocks = new ArrayList<>();
    for (Profiles profile : Profiles.of(report, style)) {
      blocks.add(Block.list(profile.findings().stream().map(Text::text)).titled(profile.title()));
      blocks.add(Block.table(profile.methods(ROWS)));
      blocks.add(Block.table(profile.allocations(ROWS)));
    }
    return blocks;
  }
}
