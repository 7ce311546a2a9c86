package dev.lockstep.analysis.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityTest {
  private static final Map<String, String> FIRST =
      Map.of(
          "the new build",
          "a",
          "the new JVM",
          "/opt/jdk/bin/java",
          "the new JVM's version",
          "Maker 21.0.2",
          "--shard",
          "1/2");

  private static Map<String, String> with(String name, String value) {
    Map<String, String> inputs = new HashMap<>(FIRST);
    inputs.put(name, value);
    return inputs;
  }

  @ParameterizedTest
  @CsvSource({
    "the new build, b",
    "the new JVM's version, Maker 25",
    "-jvmArgs, -Xmx1g",
    "--trials, 3"
  })
  void resumingAndMergingRefuseTheSameAndNameIt(String name, String value) {
    assertThat(Identity.toResume(FIRST, with(name, value)))
        .singleElement()
        .asString()
        .startsWith(name);
    assertThat(Identity.toMerge(FIRST, with(name, value)))
        .singleElement()
        .asString()
        .startsWith(name);
  }

  @ParameterizedTest
  @CsvSource({"the new JVM, /usr/bin/java", "-jvmArgs, -XX:ActiveProcessorCount=4"})
  void anotherMachineIsNoDifference(String name, String value) {
    assertThat(Identity.toResume(FIRST, with(name, value))).isEmpty();
    assertThat(Identity.toMerge(FIRST, with(name, value))).isEmpty();
  }

  @Test
  void onlyAMergeTakesAnotherShard() {
    assertThat(Identity.toMerge(FIRST, with("--shard", "2/2"))).isEmpty();
    assertThat(Identity.toResume(FIRST, with("--shard", "2/2")))
        .containsExactly("--shard (then 1/2, now 2/2)");
  }
}
