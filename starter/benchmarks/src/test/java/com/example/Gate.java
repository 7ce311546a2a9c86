package com.example;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.Lockstep;
import java.time.Duration;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Fails when the second class path is slower than the first, looks so, or was not judged. */
public class Gate {
  public static void main(String[] args) {
    Report report =
        new Lockstep(new OptionsBuilder().build())
            .compare(args[0], args[1])
            .analysis(AnalysisOptions.DEFAULTS.withFailOnSlower(0.05))
            .totalBudget(Duration.ofSeconds(30))
            .run();
    if (report.outcome().status() != 0) {
      throw new IllegalStateException("The gate did not pass: " + report.outcome().findings());
    }
  }
}
