package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvRemarksTest {
  @Test
  void anOpenQuoteInARemarkSwallowsNoRow(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("result.csv"),
            """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit"
            "a.B.x","avgt",1,5,10.000000,0.100000,"ns/op"
            "second run, after the fix
            "a.B.y","avgt",1,5,20.000000,0.100000,"ns/op"
            """);

    assertThat(ResultFiles.read(file, notice -> {}).suites().get(0).measured().imported())
        .containsOnlyKeys("x", "y");
  }
}
