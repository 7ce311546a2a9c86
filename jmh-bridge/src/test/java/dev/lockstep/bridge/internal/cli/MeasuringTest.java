package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MeasuringTest {
  @ParameterizedTest
  @CsvSource({
    "., ",
    ". --budget 10s, ",
    ". --rounds 7, 7",
    ". --as-annotated, 3",
    ". --as-annotated --rounds 7, 7"
  })
  void aBuildsCountOfForksHoldsOnlyAsAnAnnotationsDoes(String words, Integer rounds) {
    RunCommand command = new RunCommand();
    CommandLine line = new CommandLine(command);
    JmhFlags.addTo(line.getCommandSpec());
    line.parseArgs(words.split(" "));
    command.ofBuild = Map.of("--rounds", List.of("3"));

    assertThat(command.request(List.of(), List.of()).jmh().getForkCount().orElse(null))
        .isEqualTo(rounds);
  }
}
