package dev.lockstep.bridge.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.bridge.harness.GitProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepositoryTest {
  @TempDir Path folder;
  private GitProject project;
  private Repository repository;
  private String first;

  @BeforeEach
  void oneCommit() throws IOException {
    project = GitProject.in(folder.resolve("my project"));
    first = project.write("a.txt", "first").write(".gitignore", "*.log").commit("first");
    repository = Repository.around(Files.createDirectory(project.folder().resolve("inner")));
  }

  private Path copyOf(String commit) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy");
    Checkouts.ofCommit(repository, commit, copy);
    return copy;
  }

  @Test
  void laterCommitsOnTheBaseAreNotBlamed() throws IOException {
    String later = project.commit("by someone else");
    project.git("checkout", "-q", "-b", "feature", first);
    project.commit("mine");
    assertThat(repository.mergeBase("main")).isEqualTo(first);
    assertThat(repository.resolve("main")).isEqualTo(later);
  }

  @Test
  void aRefIsTextWhateverItLooksLike() throws IOException {
    project.git("update-ref", "refs/heads/--all", first);
    project.git("tag", "-a", "-m", "note", "v1");
    String second = project.commit("two words");
    assertThat(repository.resolve("--all")).isEqualTo(first);
    assertThat(repository.resolve("v1")).isEqualTo(first);
    assertThat(repository.resolve(":/two words")).isEqualTo(second);
    for (String ref : List.of("--help", "", "main\nmain", "main:a.txt", "$(main)")) {
      assertThatThrownBy(() -> repository.resolve(ref)).hasMessageContaining("No commit is named");
    }
    assertThatThrownBy(() -> repository.resolve("mian")).hasMessageContaining("mean 'main'");
  }

  @Test
  void theCommandThatAShallowCloneIsGivenFetchesTheBase() throws IOException {
    project.git("checkout", "-q", "-b", "feature");
    project.commit("mine");
    project.git("clone", "-q", "--depth=1", project.folder().toUri().toString(), "../clone");
    GitProject clone = new GitProject(folder.resolve("clone"));
    repository = Repository.around(clone.folder());
    assertThat(copyOf(repository.head()).resolve("a.txt")).hasContent("first");

    String command = "fetch --unshallow origin +main:refs/remotes/origin/main";
    assertThatThrownBy(() -> repository.mergeBase("main")).hasMessageEndingWith("git " + command);
    clone.git(command.split(" "));
    assertThat(repository.mergeBase("main")).isEqualTo(first);
  }

  @Test
  void aCopyIsARepositoryAtItsCommitAndLeavesNoTrace() throws IOException {
    project.git("tag", "v1");
    project.write("a.txt", "second").commit("second");
    project.write("a.txt", "staged").git("add", "a.txt");
    project.write("a.txt", "edited");
    String before = project.state();

    GitProject copy = new GitProject(copyOf(first));
    assertThat(repository.dirty()).isTrue();

    assertThat(copy.folder().resolve("a.txt")).hasContent("first");
    assertThat(copy.git("describe", "--tags", "--dirty")).isEqualTo("v1");
    assertThat(project.state()).isEqualTo(before);
  }

  @Test
  void theWorkingTreeIsCopiedWithNewFilesAndWithoutBuiltOnes() throws IOException {
    Files.delete(project.folder().resolve("a.txt"));
    project.write("pom.xml", "").write("src/target/New.java", "new").write("x.log", "");
    project.write("target/classes/Stale.class", "");
    Path copy = folder.resolve("copy");
    Checkouts.ofWorkingTree(repository.root(), copy);
    assertThat(copy.toFile().list()).containsOnly(".git", ".gitignore", "pom.xml", "src");
    assertThat(copy.resolve("src/target/New.java")).hasContent("new");
  }

  @Test
  void anEarlierReportDoesNotMakeTheTreeDirty() throws IOException {
    project.write("out/report.json", "").write("out/jmh.log", "").write("out/chart.png", "");
    assertThat(repository.dirty()).isFalse();
    project.write("New.java", "");
    assertThat(repository.dirty()).isTrue();
  }

  @Test
  void theLeftoversOfAnyRunAreNoEditButAFileThatOnlyLooksLikeOneIs() throws IOException {
    String key = "0123456789abcdef".repeat(2);
    project
        .write("lockstep-report/chart.png", "")
        .write("read/report.json", "")
        .write("read/report.html", "")
        .write("killed/jmh.log", "")
        .write("killed/rounds.jsonl", "")
        .write("kept/" + key + "/product.json", "")
        .write("kept/" + key + "/0/A.class", "");
    assertThat(repository.dirty()).isFalse();

    project.write("corpus/" + key, "").write("killed/New.java", "");
    assertThat(repository.changedFiles(repository.head(), null))
        .containsExactly("corpus/" + key, "killed/New.java");
  }

  @Test
  void aSubmoduleIsCopiedAtItsCommitOfThenEvenAfterItsRemoval() throws IOException {
    GitProject library = GitProject.in(folder.resolve("library"));
    library.write("v.txt", "1").commit("one");
    project.git("submodule", "add", "--name", "other", library.folder().toString(), "my lib");
    String with = project.commit("with the library");
    new GitProject(project.folder().resolve("my lib")).write("v.txt", "2").commit("two");
    project.commit("a newer library");
    String before = project.state();

    assertThat(copyOf(with).resolve("my lib/v.txt")).hasContent("1");
    Checkouts.ofWorkingTree(repository.root(), folder.resolve("tree"));
    assertThat(folder.resolve("tree/my lib/v.txt")).hasContent("2");
    assertThat(project.state()).isEqualTo(before);

    project.git("rm", "-qf", "my lib");
    assertThat(copyOf(with).resolve("my lib/v.txt")).hasContent("1");
  }

  @Test
  void aLinkedWorktreeServesAsACheckout() throws IOException {
    project.git("worktree", "add", "-q", "--detach", "../linked");
    repository = Repository.around(folder.resolve("linked"));
    assertThat(new GitProject(copyOf(first)).git("log", "--format=%s")).isEqualTo("first");
  }

  @Test
  void aPathFollowsFirstParents() throws IOException {
    project.git("checkout", "-q", "-b", "feature");
    project.commit("inside the branch");
    project.git("checkout", "-q", "main");
    project.git("merge", "-q", "--no-ff", "-m", "merge", "feature");
    String merge = repository.head();
    assertThat(repository.path(first, merge)).containsExactly(first, merge);
    assertThatThrownBy(() -> repository.path(merge, first)).hasMessageContaining("not an ancestor");
  }
}
