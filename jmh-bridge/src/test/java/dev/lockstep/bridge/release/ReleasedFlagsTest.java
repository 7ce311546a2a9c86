package dev.lockstep.bridge.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Every option of releases 0.1.0 and 0.2.0 still parses in every command that had it. */
class ReleasedFlagsTest {
  private static final Map<String, String> OPERANDS =
      Map.of(
          "run", "a.jar", "list", "a.jar", "compare", "a b", "report", "a", "merge", "a b",
          "bisect", "a b c");
  private static final Set<String> ENDING_AT_ONCE = Set.of("-h", "--help", "-V", "--version");

  /** Stops a command after all its other words are parsed, and before it does anything. */
  private static final String UNKNOWN = "--no-such-option";

  @TempDir static Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "/release/flags.csv", delimiter = '|')
  void anOptionTakesWhatItTook(String option, String commands, String values) throws IOException {
    for (String command : commands.split(" ", -1)) {
      String call = command + " " + OPERANDS.getOrDefault(command, "");
      if (ENDING_AT_ONCE.contains(option)) {
        assertThat(lockstep(command, option).expectExit(0).out()).contains("lockstep ");
      } else if (values == null) {
        assertParses(call, option);
      } else {
        for (String value : values.split(" ", -1)) {
          assertParses(call, option + " " + value);
        }
        // A lost -opi would otherwise pass as -o with the value "pi".
        assertThat(lockstep(call, option).expectExit(2).err())
            .as("%s %s", call, option)
            .containsAnyOf("Missing required parameter for option", option + " needs a value");
      }
    }
  }

  private static void assertParses(String call, String words) throws IOException {
    assertThat(lockstep(call, words + " " + UNKNOWN).expectExit(2).err())
        .as("%s %s", call, words)
        .contains("Unknown option '" + UNKNOWN + "'");
  }

  /** Puts the words last, which takes an --out before them: the sandbox would append its own. */
  private static Outcome lockstep(String call, String words) throws IOException {
    boolean writes = OPERANDS.containsKey(call.split(" ", -1)[0]) && !words.startsWith("--out");
    return new Sandbox(folder).run(call, writes ? "--out reports" : "", words);
  }
}
