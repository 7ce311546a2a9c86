package dev.lockstep.bridge.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.bridge.internal.build.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A real git repository of a test's own, whose first branch is {@code main}. */
public record GitProject(Path folder) {
  public static GitProject in(Path folder) throws IOException {
    GitProject project = new GitProject(Files.createDirectories(folder).toRealPath());
    project.git("init", "-q");
    project.git("symbolic-ref", "HEAD", "refs/heads/main");
    return project;
  }

  public GitProject write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return this;
  }

  /** Commits all files, and returns the hash. */
  public String commit(String subject) throws IOException {
    git("add", "-A");
    git("commit", "-q", "--allow-empty", "-m", subject);
    return git("rev-parse", "HEAD");
  }

  /** Returns all that Lockstep must leave as it is. */
  public String state() throws IOException {
    return String.join(
        "\n",
        Arrays.toString(Files.readAllBytes(folder.resolve(".git/index"))),
        git("--no-optional-locks", "status", "--porcelain", "--branch"),
        git("for-each-ref"),
        git("stash", "list"),
        git("worktree", "list"),
        git("config", "--local", "--list"));
  }

  public String git(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    for (String setting :
        List.of(
            "user.name=test",
            "user.email=test@example.com",
            "commit.gpgsign=false",
            "protocol.file.allow=always")) {
      command.addAll(List.of("-c", setting));
    }
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    Git.forgetRepository(builder);
    Process git = builder.start();
    String output = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
    if (git.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }
}
