package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each gets one message and exit 2, and leaves an earlier report as it is. */
class BadInputIT {
  private final Build build = Build.of(Pair.class, Sized.class);

  private static final Path SAMPLE = Path.of("../docs/samples/one-file.json");

  @TempDir Path folder;

  private void refused(String message, Object... arguments) throws IOException {
    Path reports = Files.createDirectories(folder.resolve("lockstep-report"));
    Path earlier = Files.writeString(reports.resolve("report.json"), Files.readString(SAMPLE));
    Outcome outcome = new Sandbox(folder).run(arguments).expectExit(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err())
        .startsWith("lockstep: ")
        .containsOnlyOnce("lockstep: ")
        .contains(message)
        .doesNotContain("Exception", "\tat ");
    assertThat(reports.toFile().list()).containsExactly("report.json");
    assertThat(earlier).hasSameTextualContentAs(SAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rounds 0 | whole number of 1 or more
          --trials many | whole number
          --trial-time 10parsecs | such as 10ms
          --budget 0s | not a time
          --alpha 1 | between 0 and 1
          --threshold 0.5 | with its sign
          --shard 3/2 | I from 1 to N
          --seed x | --seed
          --reporter fancy | fancy
          --interleave none | none
          -tu weeks | not a unit
          -bm quick | -bm quick
          -t 0 | -t 0
          -rf yaml | -rf yaml
          -f 2 --rounds 2 | same option
          Pair( | not a regular expression
          Piar.clock | Pair.clock
          --wi=-1 | whole number of 0 or more
          --reference nobody | Known functions
          --budget 5s -f 2 | --budget cannot apply
          --fail-on-slower 5% --reference clock -f 1 | one round
          clock --fail-on-slower 5% --reference clock | nothing to judge
          -wmb clock -wi 0 | without warm-up
          """)
  void aBadFlagOrPatternIsRefused(String flags, String message) throws IOException {
    refused(message, "run", build, flags);
  }

  @Test
  void aClassPathThatCannotRunIsRefused() throws IOException {
    refused("Name the jar", "run");
    refused("Cannot find", "run", folder.resolve("missing.jar"));
    refused("not a readable jar", "run", Files.writeString(folder.resolve("text.jar"), "text"));
    refused("holds no JMH benchmarks", "run", build.libraries().get(0));
    refused("but not JMH", "run", build.classes());
    refused("older than 1.19", "run", build.runningOn("1.18"));
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "mine");
    refused("--out", "run", build, "--out", file.resolve("below"));
    refused("it is a folder", "run", build, "-rff", folder);
    assertThat(file).hasContent("mine");
  }

  @Test
  void sidesThatCannotBeComparedAreRefused() throws IOException {
    Path scores = ScoreFile.write(folder.resolve("a.json"), 100);
    refused("is a class path", "compare", scores, build);
    refused("nothing is measured", "compare", scores, scores, "--rounds 3");
    refused("missing.json", "compare", scores, folder.resolve("missing.json"));
    refused("--across cannot apply", "compare", build, build, "--across size");
    refused("in common", "compare", Build.of(Pair.class), Build.of(Sized.class));
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path scores = ScoreFile.write(folder.resolve("report.json"), 100);
    String before = Files.readString(scores);
    refused("would overwrite", "report", scores, "--out", folder);
    refused("would overwrite", "compare", scores, scores, "-rf json -rff", scores);
    refused("would overwrite", "compare", scores, scores, "-o", scores);
    assertThat(scores).hasContent(before);
  }

  @Test
  void aMessageQuotesNoControlCharacters() throws IOException {
    Path file = ScoreFile.write(folder.resolve("a.json"), 100);
    Files.writeString(file, Files.readString(file).replace("avgt", "av\\u001b[2J\\u0007gx"));
    refused("avgx", "report", file);
  }
}
