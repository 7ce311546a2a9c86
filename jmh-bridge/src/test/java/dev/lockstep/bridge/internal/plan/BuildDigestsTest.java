package dev.lockstep.bridge.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Sameness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Shards and resumed runs know a build by its digests. */
class BuildDigestsTest {

  @TempDir Path folder;
  private Path classes;
  private Path jar;
  private String before;
  private List<Path> entries;

  @BeforeEach
  void aFolderAJarAndAFileThatIsNoJar() throws IOException {
    classes = folder.resolve("classes");
    for (String name :
        List.of(
            "a/A.class",
            "a/both.txt",
            "META-INF/BenchmarkList",
            "META-INF/services/a.A",
            "reports/report.json",
            "reports/R.class")) {
      write(classes.resolve(name), "loose " + name);
    }
    Files.write(classes.resolve("large.bin"), new byte[(16 << 20) + 1]);
    jar = folder.resolve("lib.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("b/"));
      for (String name :
          List.of(
              "b/B.class",
              "a/A.class",
              "a/both.txt",
              "META-INF/MANIFEST.MF",
              "META-INF/LICENSE",
              "META-INF/versions/11/b/B.class")) {
        out.putNextEntry(new ZipEntry(name));
        out.write(("packed " + name).getBytes(UTF_8));
      }
    }
    entries = List.of(classes, write(folder.resolve("parent.pom"), "<project/>"), jar);
    before = ofBuild();
  }

  @Test
  void reportsAndStampsAreNoPartOfABuild() throws IOException {
    write(classes.resolve("reports/report.json"), "later");
    write(classes.resolve("META-INF/build.properties"), "later");
    assertThat(ofBuild()).isEqualTo(before);
  }

  @Test
  void aResourceIsPartOfABuild() throws IOException {
    write(classes.resolve("a/both.txt"), "edited");

    assertThat(ofBuild()).isNotEqualTo(before);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAreFollowed() throws IOException {
    Path outside = write(folder.resolve("outside/C.class"), "linked");
    Files.createSymbolicLink(classes.resolve("File.class"), outside);
    Files.createSymbolicLink(classes.resolve("c"), folder.resolve("outside"));
    Files.createSymbolicLink(classes.resolve("loop"), classes);
    Files.createSymbolicLink(classes.resolve("Broken.class"), folder.resolve("absent"));

    String linked = ofBuild();
    write(outside, "edited");
    assertThat(List.of(before, linked, ofBuild())).doesNotHaveDuplicates();
  }

  @Test
  void aHiddenResourceMakesBuildsDifferAndAHiddenClassDoesNot() {
    assertThat(Sameness.differingFiles(entries, List.of(classes)))
        .containsExactlyInAnyOrder("a/both.txt", "b/B.class", "META-INF/versions/11/b/B.class");
    assertThat(Sameness.differingFiles(entries, List.of(jar, classes)))
        .containsExactlyInAnyOrder("a/A.class", "a/both.txt");
  }

  private String ofBuild() {
    Side side = new Side("", new ClassPath(entries, true), null, List.of());
    Catalogue catalogue =
        new Catalogue(side, "1.37", List.of(Plans.benchmark("a.A.f")), List.of(), Set.of());
    Plan plan = Plans.plan("", Plans.DEFAULTS, List.of(catalogue));
    return Fingerprint.of(plan, classes.resolve("reports"), "1").get("the build");
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
