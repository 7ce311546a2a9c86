package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.InputException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs git in one folder. No argument passes through a shell. */
public record Git(Path folder, Map<String, String> variables) {
  /** What git sets for a hook. It would turn a command in a copy on the user's repository. */
  private static final Set<String> PLACES =
      Set.of(
          "GIT_DIR",
          "GIT_WORK_TREE",
          "GIT_INDEX_FILE",
          "GIT_COMMON_DIR",
          "GIT_OBJECT_DIRECTORY",
          "GIT_PREFIX");

  /** Each of these would write to the user's repository, run a hook, or leave files out. */
  private static final List<String> SETTINGS =
      List.of(
          "core.hooksPath=" + (File.separatorChar == '/' ? "/dev/null" : "NUL"),
          "core.longpaths=true",
          "core.fsmonitor=",
          "core.splitIndex=false",
          "core.sparseCheckout=false",
          "submodule.recurse=false",
          "log.showSignature=false");

  Git(Path folder) {
    this(folder, Map.of());
  }

  record Answer(int exit, byte[] bytes, String err) {
    /** Returns the output without its last line break. */
    String out() {
      return new String(bytes, UTF_8).replaceFirst("\n\\z", "");
    }
  }

  /** Makes a process find its repository from its working folder. */
  public static void forgetRepository(ProcessBuilder process) {
    process.environment().keySet().removeAll(PLACES);
  }

  /** Returns the output without its last line break, or throws with git's own words. */
  String run(String... arguments) {
    return feed("", arguments);
  }

  String feed(String input, String... arguments) {
    Answer answer = call(input, arguments);
    if (answer.exit() != 0) {
      throw new InputException(
          "git " + arguments[0] + " failed in " + folder + ":\n" + answer.err().strip());
    }
    return answer.out();
  }

  /** Returns the output, or nothing if git fails. */
  Optional<String> ask(String... arguments) {
    Answer answer = call("", arguments);
    return answer.exit() == 0 ? Optional.of(answer.out()) : Optional.empty();
  }

  /** Splits the output of a command that was given {@code -z}. */
  static List<String> items(String output) {
    return output.isEmpty() ? List.of() : List.of(output.split("\0"));
  }

  /**
   * Returns a file that git has named. A URI keeps the bytes of a name that the locale has no
   * characters for.
   */
  static Path resolve(Path folder, String name) {
    if (name.chars().allMatch(c -> c < 128)) {
      return folder.resolve(name);
    }
    String base = folder.toUri().toString();
    return Path.of(
        URI.create(
            base
                + (base.endsWith("/") ? "" : "/")
                + URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/")));
  }

  Answer call(String input, String... arguments) {
    List<String> command = new ArrayList<>(List.of("git"));
    SETTINGS.forEach(setting -> command.addAll(List.of("-c", setting)));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    forgetRepository(builder);
    // Otherwise git status refreshes the user's index.
    builder.environment().put("GIT_OPTIONAL_LOCKS", "0");
    builder.environment().putAll(variables);
    try {
      Process process = builder.start();
      FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      new Thread(err, "git's errors").start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      byte[] out = process.getInputStream().readAllBytes();
      int exit = process.waitFor();
      // Ctrl-C reaches git too, and its silence must not pass for an answer.
      if (exit == 130 || exit == 137 || exit == 143) {
        throw new CancellationException();
      }
      return new Answer(exit, out, new String(err.get(), UTF_8));
    } catch (IOException | ExecutionException e) {
      throw new InputException(
          "Cannot run git (" + e.getMessage() + "). Install it, or compare two jars.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
