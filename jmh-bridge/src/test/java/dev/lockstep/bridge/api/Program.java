package dev.lockstep.bridge.api;

import dev.lockstep.bridge.Lockstep;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** A benchmark with its own launcher. Each fork writes its class path to {@code seen.txt}. */
@State(Scope.Thread)
public class Program {
  @Setup
  public void recordClassPath() throws IOException {
    // Naming a class of picocli makes that library the user's too.
    Files.writeString(
        Path.of("seen.txt"),
        System.getProperty("java.class.path") + File.pathSeparator + picocli.CommandLine.class);
  }

  @Benchmark
  public long clock() {
    return System.nanoTime();
  }

  static ChainedOptionsBuilder briefly() {
    return new OptionsBuilder()
        .forks(1)
        .measurementIterations(2)
        .measurementTime(TimeValue.milliseconds(1))
        .warmupIterations(0)
        .warmupTime(TimeValue.milliseconds(1));
  }

  public static void main(String[] args) {
    System.exit(new Lockstep(briefly().build()).run().hasFailures() ? 1 : 0);
  }
}
