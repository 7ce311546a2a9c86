package dev.lockstep.reporters.internal.format;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.suite;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.SampleProfiles;
import dev.lockstep.reporters.SampleReports;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderTest {
  private static final Report RUN = SampleReports.run(suite("a.Sum").function("loop", 10));
  private static final Report BUILDS = SampleReports.compare(builds("a.Old.m", 10, 20));
  private static final List<String> TEXTS =
      List.of(
          "report.json", "junit.xml", "report.md", "report.html", "jmh-result.json", OwnFiles.LIST);

  @TempDir Path folder;

  @Test
  void aComparisonWritesEachSideIntoAResultFileOfItsOwn() throws IOException {
    write(BUILDS);
    assertThat(names(folder)).containsAll(TEXTS).contains("forest.png");
    assertThat(score("jmh-result-old.json")).isBetween(9.0, 12.0);
    assertThat(score("jmh-result.json")).isBetween(19.0, 22.0);
  }

  @Test
  void aUsedFolderKeepsNothingStale() throws IOException {
    write(BUILDS);
    write(RUN);
    write(RUN);
    assertThat(names(folder))
        .containsAll(TEXTS)
        .filteredOn(name -> !TEXTS.contains(name))
        .containsExactlyInAnyOrder("Sum-means.png", "Sum-distribution.png", "Sum-trials.png");
  }

  @Test
  void recordingsStayForAsLongAsTheReportNamesThem() throws IOException {
    Path recordings = Files.createDirectory(folder.resolve("recordings"));
    for (String name : List.of("Cart-old.jfr", "Cart-new.jfr", "mine.jfr")) {
      Files.writeString(
          name.equals("mine.jfr")
              ? recordings.resolve(name)
              : new OwnFiles(folder).claim("recordings/" + name),
          name);
    }
    Report profiled = SampleProfiles.slowerIn("shop.Prices.round", true);
    write(profiled);
    write(profiled);
    assertThat(names(recordings)).hasSize(3);

    write(RUN);
    assertThat(names(recordings)).containsExactly("mine.jfr");
  }

  @Test
  void whatIsNotOursSurvivesWhateverItsName() throws IOException {
    write(BUILDS);
    Files.copy(folder.resolve("forest.png"), folder.resolve("kept.png"));
    List<String> own = List.of("Sum-means.png", "jmh-result-mine.json", "jmh.log");
    for (String name : own) {
      Files.writeString(folder.resolve(name), "mine");
    }
    write(RUN);
    assertThat(own).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("mine"));
    assertThat(names(folder)).contains("kept.png", "Sum-means-2.png");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"report.json", "report.md", "report.html", "junit.xml", "jmh-result.json"})
  void aFileOfTheUsersIsNeverReplaced(String name) throws IOException {
    Files.writeString(folder.resolve(name), "mine");

    assertThatThrownBy(() -> write(RUN)).hasMessageContainingAll(name, "Lockstep did not write");
    assertThat(folder.resolve(name)).hasContent("mine");
  }

  @Test
  void theListOfAnEarlierReleaseStillNamesOurFiles() throws IOException {
    write(BUILDS);
    byte[] chart = Files.readAllBytes(folder.resolve("forest.png"));
    CRC32 crc = new CRC32();
    crc.update(chart);
    Files.writeString(
        folder.resolve(OwnFiles.LIST),
        "forest.png %d %x\n".formatted(chart.length, crc.getValue()));
    Files.copy(folder.resolve("forest.png"), folder.resolve("kept.png"));

    write(RUN);

    assertThat(names(folder)).containsAll(TEXTS).contains("kept.png").doesNotContain("forest.png");
  }

  @Test
  void aReportThatWasEditedIsTheUsers() throws IOException {
    write(RUN);
    // The edit leaves the size as it was.
    String edited = Files.readString(folder.resolve("report.md")).replace("results", "RESULTS");
    Files.writeString(folder.resolve("report.md"), edited);

    assertThatThrownBy(() -> write(BUILDS)).hasMessageContaining("report.md");
    assertThat(folder.resolve("report.md")).hasContent(edited);
  }

  @Test
  void aDamagedListRemovesNothing() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(folder.resolve(OwnFiles.LIST), "../notes.txt\nnotes.txt 4 \n\0\u00ff\n\n");
    write(RUN);
    assertThat(folder.resolve("notes.txt")).hasContent("mine");
  }

  @Test
  void aFileThatFailsIsNamedAndDoesNotStopTheOthers() throws IOException {
    Files.createDirectories(folder.resolve("junit.xml/in-the-way"));
    assertThatThrownBy(() -> write(RUN))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("junit.xml");
    assertThat(names(folder))
        .containsAll(TEXTS)
        .contains("Sum-means.png")
        .noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void aFailedWriteLeavesTheEarlierFile() throws IOException {
    Path file = Files.writeString(folder.resolve("report.md"), "earlier");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessageContainingAll("report.md", "disk full");
    assertThat(file).hasContent("earlier");
    assertThat(names(folder)).hasSize(1);
  }

  @Test
  void aParameterCannotLeadOutOfTheFolder() throws IOException {
    Path out = folder.resolve("new/out");
    Report report = SampleReports.run(suite("a.Sum").param("p", "/../../x").function("f", 1));
    Reporters.folder(out, Style.PLAIN, notice -> {}).write(report);
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSize(9)
          .allMatch(f -> f.getParent().equals(out));
    }
  }

  @Test
  void singleFilesAreThoseOfTheFolder() throws IOException {
    write(RUN);
    Path single = folder.resolve("single");
    Reporters.markdown(single.resolve("report.md"), Style.PLAIN).write(RUN);
    Reporters.xunit(single.resolve("junit.xml"), Style.PLAIN).write(RUN);
    Reporters.html(single.resolve("report.html"), Style.PLAIN).write(RUN);
    assertThat(names(single))
        .hasSize(3)
        .allSatisfy(
            name -> assertThat(single.resolve(name)).hasSameBinaryContentAs(folder.resolve(name)));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutFontsEveryOtherFileIsWrittenAndOneLineSaysWhatToInstall(@TempDir Path home)
      throws Exception {
    write(BUILDS);
    Path noFonts = Files.writeString(home.resolve("fonts.conf"), "<fontconfig/>");
    assertThat(writeInChild(home, Map.of("FONTCONFIG_FILE", noFonts.toString())))
        .singleElement()
        .asString()
        .contains("fontconfig");
    assertThat(names(folder)).containsExactlyInAnyOrderElementsOf(TEXTS);
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("No charts", "loop");
  }

  @Test
  void filesAreTheSameInAnotherLocaleAndWithADeadDisplay(@TempDir Path home) throws Exception {
    Path here = home.resolve("here");
    Reporters.folder(here, Style.PLAIN, notice -> {}).write(RUN);
    assertThat(writeInChild(home, Map.of("DISPLAY", "none"))).isEmpty();
    assertThat(names(folder)).containsExactlyInAnyOrderElementsOf(names(here));
    for (String name : List.of("junit.xml", "report.md", "jmh-result.json", "report.json")) {
      assertThat(folder.resolve(name))
          .usingCharset(UTF_8)
          .hasSameTextualContentAs(here.resolve(name), UTF_8);
    }
    assertThat(pageText(folder)).isEqualTo(pageText(here));
  }

  /** Writes a report in a JVM of its own, which loads its fonts afresh. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      Reporters.folder(Path.of(args[0]), Style.PLAIN, System.out::println).write(RUN);
    }
  }

  private List<String> writeInChild(Path home, Map<String, String> environment) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + home,
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            folder.toString());
    builder.environment().putAll(environment);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process child = builder.redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  private static String pageText(Path folder) throws IOException {
    return Jsoup.parse(folder.resolve("report.html")).text();
  }

  private void write(Report report) throws IOException {
    Reporters.folder(folder, Style.PLAIN, notice -> {}).write(report);
  }

  private double score(String name) throws IOException {
    return new ObjectMapper()
        .readTree(folder.resolve(name).toFile())
        .at("/0/primaryMetric/score")
        .asDouble();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
