package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WarningCatalogueTest {
  @Test
  void theManualHasOneRowForEachCodeAndNoOther() throws IOException {
    String page = Files.readString(Path.of("../docs/warnings.md"));
    Stream<String> documented =
        Pattern.compile("(?m)^\\| (`.*?`) \\|")
            .matcher(page)
            .results()
            .flatMap(row -> Stream.of(row.group(1).replace("`", "").split(", ", -1)));
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Warnings.Code.values()).map(Warnings.Code::label).toList());
  }
}
