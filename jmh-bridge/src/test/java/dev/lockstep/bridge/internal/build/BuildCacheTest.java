package dev.lockstep.bridge.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.bridge.harness.GitProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildCacheTest {
  private static final Recipe MAVEN = new Recipe(null, false, List.of(), null, "");

  @TempDir Path folder;
  private BuildCache cache;

  @BeforeEach
  void roomForTwo() {
    cache = new BuildCache(folder.resolve("cache"), 25_000);
  }

  private Path put(String commit) throws IOException {
    Path jar = Files.write(folder.resolve(commit + ".jar"), new byte[10_000]);
    Product product = Product.of(List.of(jar), Map.of());
    cache.put(BuildCache.key(MAVEN, commit, "."), product, folder.resolve("tree"));
    return jar;
  }

  private Path entry(String commit) {
    return folder.resolve("cache").resolve(BuildCache.key(MAVEN, commit, "."));
  }

  private boolean has(String commit) throws IOException {
    Path target = Files.createTempDirectory(folder, "out");
    return cache.copyOut(BuildCache.key(MAVEN, commit, "."), target).isPresent();
  }

  @Test
  void theEntryThatWasUsedLongestAgoGoesFirstAndNoOtherFileEver() throws IOException {
    put("a");
    put("b");
    Path foreign = Files.write(folder.resolve("cache/" + "0".repeat(32)), new byte[50_000]);
    assertThat(entry("a").toFile().setLastModified(1000)).isTrue();
    assertThat(entry("b").toFile().setLastModified(2000)).isTrue();
    assertThat(has("a")).isTrue();
    put("c");
    assertThat(List.of(has("a"), has("b"), has("c"))).containsExactly(true, false, true);
    assertThat(foreign).exists();
  }

  @Test
  void aJarThatHasChangedSinceEndsTheEntry() throws IOException {
    Files.writeString(put("a"), "newer");
    assertThat(has("a")).isFalse();
  }

  @Test
  void soDoesAFolderOfClassesFromOutsideTheCheckout() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Files.writeString(classes.resolve("A.class"), "older");
    Product product = Product.of(List.of(classes), Map.of());
    cache.put(BuildCache.key(MAVEN, "a", "."), product, folder.resolve("tree"));
    assertThat(has("a")).isTrue();
    Files.writeString(classes.resolve("A.class"), "newer");
    assertThat(has("a")).isFalse();
  }

  @Test
  void aDamagedEntryIsBuiltAgain() throws IOException {
    put("a");
    Files.writeString(entry("a").resolve("0/a.jar"), "x".repeat(10_000));
    assertThat(has("a")).isFalse();
    put("a");
    Files.writeString(entry("a").resolve("product.json"), "{");
    assertThat(has("a")).isFalse();
    put("a");
    assertThat(has("a")).isTrue();
  }

  @Test
  void everyWayToBuildHasItsOwnKey() {
    assertThat(
            List.of(
                BuildCache.key(MAVEN, "a", "."),
                BuildCache.key(MAVEN, "b", "."),
                BuildCache.key(MAVEN, "a", "java"),
                BuildCache.key(MAVEN.ofModule("bench"), "a", "."),
                BuildCache.key(new Recipe(null, false, List.of("-Pfast"), null, ""), "a", "."),
                BuildCache.key(new Recipe(null, false, List.of(), "make", "out"), "a", "."),
                BuildCache.key(new Recipe(null, false, List.of(), "make", "lib"), "a", ".")))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    pom.xml      | <artifactId>a</artifactId><version>RELEASE</version>  | true
    pom.xml      | <artifactId>a</artifactId> <version>[1,2)</version>   | true
    pom.xml      | <a.version>LATEST</a.version>                         | true
    pom.xml      | <requireMavenVersion><version>[3.6,)</version>        | false
    pom.xml      | <artifactId>a</artifactId><version>1.RELEASE</version> | false
    build.gradle | implementation 'g:a:1.+'                              | true
    build.gradle | implementation("g:a:latest.release")                  | true
    build.gradle | implementation 'g:a:1.2'; jvmArgs '-XX:+UseG1GC'      | false
    """)
  void aBuildThatAsksForTheNewestVersionIsKnown(String file, String text, boolean moves)
      throws IOException {
    GitProject project = GitProject.in(folder.resolve("project")).write(file, text);
    project.commit("first");

    assertThat(
            BuildCache.asksForMovingVersion(Repository.around(project.folder()), project.folder()))
        .isEqualTo(moves);
  }

  @Test
  void aProductWithASnapshotFromARepositoryIsNotKept() throws IOException {
    Path jar = Files.write(folder.resolve("lib-1-SNAPSHOT.jar"), new byte[10]);

    cache.put(
        BuildCache.key(MAVEN, "a", "."),
        Product.of(List.of(jar), Map.of(jar, jar.toString())),
        folder.resolve("tree"));

    assertThat(has("a")).isFalse();
  }

  @Test
  void anEditToAnInitScriptOfGradlesGivesAnotherKey() throws IOException {
    assumeTrue(System.getenv("GRADLE_USER_HOME") == null);
    Path script =
        Files.writeString(
            Files.createDirectories(folder.resolve(".gradle/init.d")).resolve("flags.gradle"), "");
    String home = System.setProperty("user.home", folder.toString());
    try {
      String before = BuildCache.key(MAVEN, "a", ".");
      assertThat(BuildCache.key(MAVEN, "a", ".")).isEqualTo(before);
      assertThat(script.toFile().setLastModified(1000)).isTrue();
      assertThat(BuildCache.key(MAVEN, "a", ".")).isNotEqualTo(before);
    } finally {
      System.setProperty("user.home", home);
    }
  }
}
