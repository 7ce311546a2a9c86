package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Processes;
import dev.lockstep.bridge.internal.machine.Terminal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Runs the command of one build, shows its progress, and keeps its log if it fails. */
final class BuildProcess {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LOG_LINE = Duration.ofSeconds(10);
  private static final Duration TO_END = Duration.ofSeconds(3);
  private static final int WIDTH = 79;

  private final Tree tree;
  private final Path scratch;
  private final BuildLog log;
  private final Terminal terminal;
  private final Cancellation cancellation;
  private final Set<ProcessHandle> started = new HashSet<>();
  private Secrets secrets = new Secrets(List.of());

  BuildProcess(Tree tree, Path scratch, Terminal terminal, Cancellation cancellation) {
    this.tree = tree;
    this.scratch = scratch;
    this.terminal = terminal;
    this.cancellation = cancellation;
    log = new BuildLog(scratch.resolve("build.log"));
  }

  /** Runs a command, and ends any daemon that it leaves, which would disturb the measurement. */
  void runAlone(List<String> command, Path folder) throws BuildFailure, IOException {
    try {
      run(command, folder);
    } finally {
      endAll();
    }
  }

  void run(List<String> command, Path folder) throws BuildFailure, IOException {
    terminal.err().println(Names.plain("Building " + tree.label()));
    runQuietly(command, folder);
  }

  /** Runs a further step of a build that has been announced. */
  void runQuietly(List<String> command, Path folder) throws BuildFailure, IOException {
    cancellation.check();
    String tool = String.valueOf(Path.of(command.get(0)).getFileName());
    secrets = Secrets.ofCommand(command);
    Files.writeString(
        log.file(),
        "In " + folder + ": " + String.join(" ", Secrets.inFlags(command, List.of())) + "\n");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.file().toFile()));
    Git.forgetRepository(builder);
    Processes.ownedBy(scratch, builder);
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InputException(
          "Cannot start %s to build %s. Put it on the PATH, add its wrapper to the project, or give --build COMMAND and --class-path PATH.\n%s"
              .formatted(tool, tree.label(), e.getMessage()),
          e);
    }
    process.getOutputStream().close();
    if (await(process) != 0) {
      throw failure("It ended with status " + process.exitValue() + ":\n" + log.faults(tree));
    }
  }

  /** Returns a failure that names the side and the place of the log. */
  BuildFailure failure(String reason) throws IOException {
    Path kept = Files.createTempFile("lockstep-build", ".log");
    Files.writeString(
        kept, secrets.from(new String(Files.readAllBytes(log.file()), Charset.defaultCharset())));
    return new BuildFailure(
        "The build of "
            + tree.label()
            + " failed. "
            + secrets.from(reason)
            + "\nThe full log: "
            + kept);
  }

  private int await(Process process) throws IOException {
    long start = System.nanoTime();
    Duration nextLine = LOG_LINE;
    started.add(process.toHandle());
    boolean ended = false;
    try {
      while (!process.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
        process.descendants().forEach(started::add);
        cancellation.check();
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        if (terminal.redraws()) {
          terminal.redraw(progress(time));
        } else if (time.compareTo(nextLine) >= 0) {
          nextLine = nextLine.plus(LOG_LINE);
          terminal.err().println(progress(time));
        }
      }
      if (process.exitValue() != 0) {
        // Ctrl-C reaches the build too, which can die of it before Lockstep has noticed.
        Thread.sleep(POLL.toMillis());
      }
      cancellation.check();
      ended = true;
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      if (terminal.redraws()) {
        terminal.redraw("");
      }
      if (!ended) {
        endAll();
      }
    }
  }

  private String progress(Duration time) throws IOException {
    return Names.shorten(
        Names.plain("  " + time.toSeconds() + " s: " + secrets.from(log.lastLine())), WIDTH);
  }

  private void endAll() {
    started.addAll(started.stream().flatMap(ProcessHandle::descendants).toList());
    started.forEach(ProcessHandle::destroy);
    Processes.awaitExit(started, TO_END);
    started.forEach(ProcessHandle::destroyForcibly);
    Processes.killOwnedBy(scratch);
  }
}
