package dev.lockstep.bridge.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    Product product = new Product(List.of(jar), List.of(), "bench", List.of("core"), List.of());
    cache.put(BuildCache.key(commit, ".", MAVEN), product, folder.resolve("tree"));
    return jar;
  }

  private Path entry(String commit) {
    return folder.resolve("cache").resolve(BuildCache.key(commit, ".", MAVEN));
  }

  private boolean has(String commit) throws IOException {
    Path target = Files.createTempDirectory(folder, "out");
    return cache.copyOut(BuildCache.key(commit, ".", MAVEN), target).isPresent();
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
  void aSnapshotThatHasChangedSinceEndsTheEntry() throws IOException {
    Files.writeString(put("a"), "newer");
    assertThat(has("a")).isFalse();
  }

  @Test
  void soDoesAFolderOfClassesFromOutsideTheCheckout() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Files.writeString(classes.resolve("A.class"), "older");
    Product product = new Product(List.of(classes), List.of(), "", List.of(), List.of());
    cache.put(BuildCache.key("a", ".", MAVEN), product, folder.resolve("tree"));
    assertThat(has("a")).isTrue();
    Files.writeString(classes.resolve("A.class"), "newer");
    assertThat(has("a")).isFalse();
  }

  @Test
  void aDamagedEntryIsBuiltAgain() throws IOException {
    Files.delete(put("a"));
    Files.writeString(entry("a").resolve("0/a.jar"), "cut");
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
                BuildCache.key("a", ".", MAVEN),
                BuildCache.key("b", ".", MAVEN),
                BuildCache.key("a", "java", MAVEN),
                BuildCache.key("a", ".", MAVEN.ofModule("bench")),
                BuildCache.key("a", ".", new Recipe(null, false, List.of("-Pfast"), null, "")),
                BuildCache.key("a", ".", new Recipe(null, false, List.of(), "make", "out")),
                BuildCache.key("a", ".", new Recipe(null, false, List.of(), "make", "lib"))))
        .doesNotHaveDuplicates();
  }
}
