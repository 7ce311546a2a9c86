package dev.lockstep.bridge.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Takes as many milliseconds as the resource {@code millis.txt} says. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
public class Sleeper {
  private long millis;

  @Setup
  public void read() throws IOException {
    try (java.io.InputStream in = Sleeper.class.getResourceAsStream("/millis.txt")) {
      millis = Long.parseLong(new String(in.readAllBytes(), UTF_8));
    }
  }

  @Benchmark
  public void sleep() throws InterruptedException {
    Thread.sleep(millis);
  }
}
