package com.example;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.Lockstep;
import java.nio.file.Path;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** A JMH launcher with one line changed. */
public class Measure {
  public static void main(String[] args) {
    Options options = new OptionsBuilder().include("Joining").forks(3).build();
    // was: new Runner(options).run();
    Report report = new Lockstep(options).out(Path.of("target/lockstep-report")).run();
    if (report.hasFailures() || !report.complete()) {
      throw new IllegalStateException("Not every benchmark was measured.");
    }
  }
}
