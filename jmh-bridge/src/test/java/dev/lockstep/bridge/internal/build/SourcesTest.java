package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  @TempDir Path module;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@Benchmark | true",
        "@org.openjdk.jmh.annotations.Benchmark def run = 1 | true",
        "@Param(\"1\") int n; @Benchmark void run() {} | true",
        "/** Sums. */ @Benchmark void run() {} | true",
        "@BenchmarkMode(Mode.All) | false",
        "// @Benchmark | false",
        "* Mark it with @Benchmark. | false",
        "say(\"Mark it with @Benchmark\"); | false"
      })
  void aModuleHasBenchmarksIfItsSourceUsesTheAnnotation(String line, boolean found)
      throws IOException {
    // Neither the encoding nor the ends of lines matter.
    String source = "// \u00e9\r\nimport org.openjdk.jmh.annotations.*;\r\n  " + line + "\r\n";
    Files.writeString(
        Files.createDirectories(module.resolve("src/build")).resolve("A.java"), source, ISO_8859_1);
    assertThat(Sources.benchmarks(module)).hasSize(found ? 1 : 0);
  }

  @Test
  void aPomMayHaveAByteOrderMarkAndEntitiesOfHtml() throws IOException {
    Files.writeString(
        module.resolve("pom.xml"),
        "\ufeff<project xmlns='http://maven.apache.org/POM/4.0.0'>\r\n<name>S&oslash;ren &amp; co</name>"
            + "<artifactId> shop </artifactId><modules><module>core/pom.xml</module></modules></project>");
    Pom pom = new Pom(module, Pom.parse(module.resolve(Pom.FILE)));
    assertThat(Pom.text(pom.project(), "artifactId")).isEqualTo("shop");
    assertThat(pom.modules()).containsOnlyKeys(module.resolve("core"));
  }
}
