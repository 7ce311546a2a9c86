package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Copies a commit or the working tree to a folder, with its submodules. Builds ask git for their
 * version, so a copy is a repository too, which borrows the user's objects. Unlike {@code git
 * worktree}, this leaves no trace in the user's repository, however the process ends.
 */
final class Checkouts {
  static final String SUBMODULE_MODE = "160000 ";

  private Checkouts() {}

  static void ofCommit(Repository repository, String commit, Path copy) throws IOException {
    ofCommit(repository.root(), gitFolder(repository.root()), commit, copy);
    relink(repository.root(), copy);
  }

  /** Lets a link into the user's checkout lead to the same place in the copy. */
  private static void relink(Path tree, Path copy) throws IOException {
    try (Stream<Path> links =
        Files.find(copy, Integer.MAX_VALUE, (file, about) -> about.isSymbolicLink())) {
      for (Path link : links.toList()) {
        Path target = Files.readSymbolicLink(link);
        // The checkout can itself be reached through a link.
        Optional<Path> top =
            Stream.iterate(target, Objects::nonNull, Path::getParent)
                .filter(place -> place.isAbsolute() && isSame(place, tree))
                .findFirst();
        if (top.isPresent()) {
          Files.delete(link);
          Files.createSymbolicLink(link, copy.resolve(top.get().relativize(target)));
        }
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /** Copies all that git does not ignore, but for what an earlier Maven build left. */
  static void ofWorkingTree(Path tree, Path copy) throws IOException {
    Git git = new Git(tree);
    List<String> names = new ArrayList<>(Git.items(git.run("ls-files", "-z", "--cached")));
    Git.items(git.run("ls-files", "-z", "--others", "--exclude-standard")).stream()
        .filter(name -> !leftByMaven(tree, name))
        .forEach(names::add);
    Files.createDirectories(copy);
    Optional<String> head = git.ask("rev-parse", "--verify", "HEAD");
    if (head.isPresent()) {
      borrow(gitFolder(tree), head.get(), copy);
      new Git(copy).run("read-tree", head.get());
    }
    // A file with a conflict is listed once for each version.
    for (String name : new LinkedHashSet<>(names)) {
      Path file = Git.resolve(tree, name);
      Path target = Git.resolve(copy, name);
      // Git still lists the files of a folder that a link has replaced.
      if (Stream.iterate(file.getParent(), place -> !place.equals(tree), Path::getParent)
          .anyMatch(Files::isSymbolicLink)) {
        continue;
      }
      if (!Files.isSymbolicLink(file) && Files.exists(file.resolve(".git"))) {
        ofWorkingTree(file, target);
      } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectories(target.getParent());
        Files.copy(file, target, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    relink(tree, copy);
  }

  private static boolean leftByMaven(Path tree, String name) {
    int at = ("/" + name).indexOf("/target/");
    return at >= 0 && Files.exists(Git.resolve(tree, name.substring(0, at) + "pom.xml"));
  }

  /**
   * Copies one repository's commit.
   *
   * @param tree where the user has it checked out; a submodule that was removed has no such folder
   */
  private static void ofCommit(Path tree, Path gitFolder, String commit, Path copy)
      throws IOException {
    Files.createDirectories(copy);
    borrow(gitFolder, commit, copy);
    // With the user's configuration, for its filters and for the missing files of a partial clone.
    Git source =
        new Git(
            copy,
            Map.of(
                "GIT_DIR", gitFolder.toString(),
                "GIT_WORK_TREE", copy.toString(),
                "GIT_INDEX_FILE", copy.resolve(".git/index").toString()));
    source.run("read-tree", "--reset", "-u", commit);
    for (String item : Git.items(source.run("ls-files", "-z", "--stage"))) {
      if (item.startsWith(SUBMODULE_MODE)) {
        String path = item.substring(item.indexOf('\t') + 1);
        submodule(tree, gitFolder, path, item.split(" ", 3)[1], copy);
      }
    }
  }

  private static void submodule(Path tree, Path gitFolder, String path, String commit, Path copy)
      throws IOException {
    Path own = tree.resolve(path);
    boolean checkedOut = Files.exists(own.resolve(".git"));
    Path store =
        checkedOut ? gitFolder(own) : gitFolder.resolve("modules").resolve(nameOf(path, copy));
    if (Files.isDirectory(store)
        && inStore(store, copy).ask("cat-file", "-e", commit + "^{commit}").isPresent()) {
      ofCommit(own, store, commit, copy.resolve(path));
    } else if (checkedOut || !Files.isDirectory(own)) {
      // One that the user left empty stays empty. Any other is fetched, into the copy alone.
      Git git = new Git(copy);
      inStore(gitFolder, copy)
          .ask("config", "remote.origin.url")
          .ifPresent(url -> git.run("config", "--", "remote.origin.url", url));
      Git.Answer answer = git.call("", "submodule", "update", "--init", "--recursive", "--", path);
      if (answer.exit() != 0) {
        throw new InputException(
            "The submodule %s lacks the commit %s. Fetch it in that folder with:\n  git fetch origin %s\n%s"
                .formatted(own, commit, commit, answer.err().strip()));
      }
    }
  }

  private static String nameOf(String path, Path copy) {
    String settings =
        new Git(copy)
            .ask("config", "-z", "-f", ".gitmodules", "--get-regexp", "\\.path$")
            .orElse("");
    String end = ".path\n" + path;
    return Git.items(settings).stream()
        .filter(item -> item.startsWith("submodule.") && item.endsWith(end))
        .map(item -> item.substring("submodule.".length(), item.length() - end.length()))
        .findFirst()
        .orElse(path);
  }

  /** Makes a folder a repository at a commit, with the user's objects and refs, and no files. */
  private static void borrow(Path gitFolder, String commit, Path copy) throws IOException {
    Git git = new Git(copy);
    Git source = inStore(gitFolder, copy);
    String hashes = commit.length() > 40 ? "sha256" : "sha1";
    new Git(copy, Map.of("GIT_DEFAULT_HASH", hashes)).run("init", "-q", "--template=");
    Path common = copy.resolve(source.run("rev-parse", "--git-common-dir"));
    Files.writeString(
        Files.createDirectories(copy.resolve(".git/objects/info")).resolve("alternates"),
        common.resolve("objects") + "\n");
    if (Files.exists(common.resolve("shallow"))) {
      Files.copy(common.resolve("shallow"), copy.resolve(".git/shallow"));
    }
    git.run("update-ref", "--no-deref", "HEAD", commit);
    String refs =
        source.run(
            "for-each-ref",
            "--format=update %(refname) %(objectname)",
            "refs/heads",
            "refs/remotes",
            "refs/tags");
    if (!refs.isEmpty()) {
      git.feed(refs + "\n", "update-ref", "--stdin");
    }
  }

  private static Git inStore(Path gitFolder, Path copy) {
    return new Git(copy, Map.of("GIT_DIR", gitFolder.toString(), "GIT_WORK_TREE", copy.toString()));
  }

  private static Path gitFolder(Path tree) {
    return Path.of(new Git(tree).run("rev-parse", "--absolute-git-dir"));
  }
}
