package dev.lockstep.bridge.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopiedCodeIT {
  @Test
  void onlyABenchmarkThatUsesAChangedConstantHasNewCodeInIt(@TempDir Path folder)
      throws IOException {
    Builds builds =
        Builds.of(
            folder,
            """
        public class Bench {
          @Benchmark public int steps() { return 2 * Lib.STEPS; }
        }
        class Lib { static final int STEPS = «10|30»; }
        """);
    Builds others =
        Builds.of(
            folder,
            """
        public class Bench {
          @Benchmark public int steps() { return Lib.STEPS + Lib.work(); }
        }
        class Lib { static final int STEPS = 10; static int work() { return «1|2»; } }
        class Unused { static final int LIMIT = «1|2»; }
        """);

    assertThat(CopiedCode.between(builds.older().entries(), builds.newer().entries()))
        .containsExactly(Map.entry("demo.Bench", "the constant demo.Lib.STEPS"));
    assertThat(CopiedCode.between(others.older().entries(), others.newer().entries())).isEmpty();
  }
}
