package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Edited;
import dev.lockstep.fixtures.Priced;
import dev.lockstep.fixtures.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ChangedClassesIT extends OnForks {
  private static final String PRICES = Prices.class.getName();

  @Test
  @Tag("slow")
  void classesBehindReflectionAndLambdasCountAndTheUsersOwnLogIsKept() throws IOException {
    Path log = folder.resolve("classes.log");
    List<String> flags = List.of("-Xlog:disable", "-Xlog:class+load:file=" + log);
    Suite suite = compare(List.of("-jvmArgs", String.join(" ", flags)));
    assertThat(suite.traced().changedClasses())
        .containsExactly(PRICES + "$Host", PRICES + "$Plugin");
    assertThat(suite.definitions()).allMatch(one -> one.jvm().flags().equals(flags));
    assertThat(log).content().contains("java.lang.Object");
  }

  private Suite compare(List<?> arguments) throws IOException {
    Build older = Build.of(Priced.class);
    Build newer =
        Edited.of(
            older,
            Prices.class,
            Map.of(
                "() + 1",
                "() + 2",
                "-> 10",
                "-> 20",
                "= 100",
                "= 200",
                "private Prices",
                "\n\nprivate Prices"));
    return sandbox
        .run("compare", older, newer, "reflects", ONE_ROUND, arguments)
        .expectExit(0)
        .suite();
  }
}
