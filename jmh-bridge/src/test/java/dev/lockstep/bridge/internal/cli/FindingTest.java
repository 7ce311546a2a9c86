package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.ReportJson;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
  private static final Suite SUITE =
      ReportJson.read(Path.of("../reporters/src/test/resources/json/release-0.1.0/gate.json"))
          .suites()
          .get(0);
  private static final String FIRST = "a".repeat(40);
  private static final String SECOND = "b".repeat(40);

  private static List<String> lines(double part, double margin, String... commits) {
    return Finding.of(
        new Slowdown(SUITE, 1.44, new Interval(1.44 - margin, 1.44 + margin), true),
        new Slowdown(SUITE, part, new Interval(part - margin, part + margin), true),
        List.of(commits),
        commit -> "Subject");
  }

  @Test
  void aCommitThatExplainsItAllIsNamedLast() {
    assertThat(lines(1.43, 0.02, FIRST))
        .hasSize(2)
        .last()
        .isEqualTo("First slower commit: " + FIRST + " Subject");
  }

  @Test
  void oneOfTwoEqualStepsExplainsHalf() {
    assertThat(lines(1.2, 0.02, FIRST).get(1)).contains("about 50%", "several steps");
    assertThat(lines(1.2, 0.15, FIRST).get(1)).contains("about 50%", "may be noise");
  }

  @Test
  void aRangeEndsWithAllItsHashes() {
    assertThat(lines(1.44, 0.02, FIRST, SECOND)).last().asString().endsWith(FIRST + " " + SECOND);
  }
}
