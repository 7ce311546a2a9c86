package dev.lockstep.bridge.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.Lockstep;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarsIT {
  private static final File FAT_JAR = new File("target/lockstep.jar");

  @Test
  void theFatJarIsUnderTenMegabytes() {
    assertThat(FAT_JAR.length()).isBetween(1L, 10_000_000L);
  }

  @Test
  void theFatJarKeepsTheLicenceFilesOfEachLibraryInIt() throws IOException {
    List<String> held = names(FAT_JAR);
    List<String> expected = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      File jar = new File(entry);
      List<String> names = jar.isFile() ? names(jar) : List.of();
      if (names.stream()
          .filter(name -> name.endsWith(".class"))
          .limit(5)
          .anyMatch(held::contains)) {
        String library = jar.getName().replaceFirst("-\\d.*", "");
        names.stream()
            .filter(name -> !name.endsWith(".class"))
            .filter(name -> name.matches("(?i).*(licen[sc]e|notice|copying|third-party)[^/]*"))
            .forEach(name -> expected.add("META-INF/licenses/" + library + "/" + name));
      }
    }
    assertThat(held)
        .containsAll(expected)
        .contains("META-INF/licenses/jmh-core/LICENSE", "META-INF/THIRD-PARTY.txt");
  }

  @Test
  void everyClassInTheFatJarIsOursOrOfAListedLibrary() throws IOException {
    List<String> packages =
        new ArrayList<>(
            Manual.find(
                "(?m) ([a-z][a-z0-9.]+) +(?:Apache|BSD|GPL|MIT)",
                Files.readString(Path.of("src/main/THIRD-PARTY.txt"))));
    packages.add("dev.lockstep");
    assertThat(names(FAT_JAR))
        .filteredOn(name -> name.endsWith(".class"))
        .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", "").replace('/', '.'))
        .allMatch(name -> packages.stream().anyMatch(name::startsWith));
  }

  @Test
  void theJarThatIsInstalledIsThin() throws Exception {
    File jar = new File(Lockstep.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(names(jar))
        .filteredOn(name -> name.endsWith(".class"))
        .isNotEmpty()
        .allMatch(name -> name.matches("dev/lockstep/(bridge|agent)/.*"));
  }

  private static List<String> names(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
