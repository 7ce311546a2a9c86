package dev.lockstep.bridge.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentFlagsTest {
  private static final EnvironmentFlags FLAGS =
      new EnvironmentFlags(
          Map.of(
              "JAVA_TOOL_OPTIONS",
              "-Xint -Da=\"x y\"",
              "JDK_JAVA_OPTIONS",
              "-Db",
              "_JAVA_OPTIONS",
              "-Dwork=100 -XX:MaxHeapSize=1g -XX:-UseTLAB"));

  private static Side with(String flag) {
    return new Side("new", new ClassPath(List.of(), false), null, List.of(flag));
  }

  @Test
  void aForkHasThemOnceAndInTheOrderThatTheJvmReads() {
    assertThat(FLAGS.around(List.of("-Dwork=100", "-Xint", "-Dc"), "17"))
        .containsExactly(
            "-Da=x y", "-Db", "-Xint", "-Dc", "-Dwork=100", "-XX:MaxHeapSize=1g", "-XX:-UseTLAB");
    assertThat(FLAGS.around(List.of(), "1.8.0_412")).contains("-Xint").doesNotContain("-Db");
  }

  @ParameterizedTest
  @CsvSource({
    "-Dwork=1000, true",
    "-Xmx2g, true",
    "-XX:+UseTLAB, true",
    "-Dwork=100, false",
    "-Dworkers=2, false",
    "-Xmixed, false"
  })
  void aSidesFlagThatIsOverriddenIsRefused(String flag, boolean refused) {
    if (refused) {
      assertThatThrownBy(() -> FLAGS.requireInForce(with(flag)))
          .hasMessageContainingAll(flag, "_JAVA_OPTIONS");
    } else {
      assertThatNoException().isThrownBy(() -> FLAGS.requireInForce(with(flag)));
    }
  }
}
