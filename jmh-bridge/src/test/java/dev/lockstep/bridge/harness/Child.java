package dev.lockstep.bridge.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test has started. Closing it ends the process and all that it started. */
public final class Child implements AutoCloseable {
  /** Only a hang reaches this, however busy the machine is. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path out;
  private final Path err;
  private final Path reports;

  Child(List<String> command, Path folder, Path reports) throws IOException {
    this.reports = reports;
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public Path reportFolder() {
    return reports;
  }

  /** Waits for something that the process brings about while it runs. */
  public void awaitThat(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (process.waitFor(20, TimeUnit.MILLISECONDS)
          || System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("It never happened. The output:\n" + read(out) + read(err));
      }
    }
  }

  public Outcome await() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError("It did not end. The output:\n" + read(out) + read(err));
    }
    return new Outcome(process.exitValue(), read(out), read(err), reports);
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      // It goes first, so that it cannot record the end of a fork as a failure.
      List<ProcessHandle> started = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      started.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
