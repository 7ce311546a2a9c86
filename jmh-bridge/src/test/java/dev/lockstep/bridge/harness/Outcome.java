package dev.lockstep.bridge.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a call of the command line left behind.
 *
 * @param folder where its reports are
 */
public record Outcome(int exit, String out, String err, Path folder) {
  /** Asserts the exit code, and shows all output if it is another. */
  public Outcome expectExit(int expected) {
    assertThat(exit).as("exit code, with the output%n%s%n%s", out, err).isEqualTo(expected);
    return this;
  }

  public Report report() {
    return ReportJson.read(folder.resolve("report.json"));
  }

  /** Returns the only suite. */
  public Suite suite() {
    List<Suite> suites = report().suites();
    assertThat(suites).extracting(Suite::name).hasSize(1);
    return suites.get(0);
  }

  /** Returns the text of a file in the report folder. */
  public String file(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
