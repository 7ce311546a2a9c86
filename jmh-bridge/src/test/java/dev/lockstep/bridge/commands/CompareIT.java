package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareIT {
  @TempDir Path folder;

  @Test
  void eachSideKeepsItsJmhAndFlagsAndGetsABaseline() throws IOException {
    Outcome outcome =
        new Sandbox(folder)
            .run(
                "compare",
                "--no-new-benchmarks",
                Build.withJmh("1.26", Sized.class),
                Build.of(Pair.class, Sized.class),
                "-p size=1 -f 1 --old-jvm-args -Dside=old --new-jvm-args -Dside=new",
                Pair.BRIEFLY);

    Suite suite = outcome.expectExit(0).suite();
    assertThat(suite.definitions())
        .filteredOn(one -> !one.name().startsWith(Suite.BASELINE))
        .extracting(
            Definition::name,
            Definition::baseline,
            one -> one.jvm().jmhVersion(),
            one -> one.jvm().flags().stream().filter(flag -> flag.startsWith("-Dside")).toList())
        .containsExactly(
            tuple("old", "@@null", "1.26", List.of("-Dside=old")),
            tuple("new", "@@null/new", "1.37", List.of("-Dside=new")));
    assertThat(suite.trials().get(0).executionOrder())
        .containsExactlyInAnyOrder("old", "new", "@@null", "@@null/new");
    assertThat(outcome.report().unmeasured().added())
        .hasSize(2)
        .allMatch(name -> name.contains("Pair."));
    assertThat(outcome.file("jmh-result-old.json")).contains("1.26");
  }

  @Test
  void aBenchmarkThatOnlyOldHasIsListedAsRemoved() throws IOException {
    Outcome outcome =
        new Sandbox(folder)
            .run("compare", Build.of(Pair.class, Sized.class), Build.of(Sized.class), "-l");

    assertThat(outcome.expectExit(0).out()).containsPattern("only in old: .*Pair.clock");
  }

  @Test
  void aFailureOnOneSideIsNeverAPass() throws IOException {
    Build build = Build.of(Pair.class, Sized.class);
    Outcome outcome =
        new Sandbox(folder)
            .run(
                "compare",
                build,
                build,
                "Sized -p size=1 -f 2 --fail-on-slower 5% --old-jvm-args -Dbroken=true",
                Pair.BRIEFLY);

    assertThat(outcome.expectExit(3).suite().failures())
        .extracting(Failure::name)
        .containsExactly("old");
    assertThat(outcome.file("junit.xml")).contains("<error", "broken on purpose");
  }
}
