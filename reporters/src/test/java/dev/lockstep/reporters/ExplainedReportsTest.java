package dev.lockstep.reporters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainedReportsTest {
  @TempDir Path folder;

  @Test
  void aProfileReadsTheSameInEachFormatAndSurvivesItsFile() throws IOException {
    Report report = SampleProfiles.slowerIn("shop.Prices.round", true);
    ReportJson.write(report, folder.resolve("saved.json"));
    Report read = ReportJson.read(folder.resolve("saved.json"));
    assertThat(read.suites().get(0).measured().profile())
        .isEqualTo(report.suites().get(0).measured().profile());
    assertThat(readable(read).values())
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "Prices.round: 0.16 → 0.69 µs/op, 97% of the change. Its code changed.",
                        "allocates more: about 0 → 40 B/op, mostly of java.math.BigDecimal",
                        "within noise"));
    Reporters.folder(folder.resolve("out"), Style.PLAIN, notice -> {}).write(read);
    assertThat(folder.resolve("out/Cart-total-profile.png")).isNotEmptyFile();
  }

  @Test
  void whatTheEvidenceDoesNotSupportIsAHint() throws IOException {
    assertThat(readable(SampleProfiles.slowerIn("shop.Prices.round", false)).values())
        .allSatisfy(
            text ->
                assertThat(text).contains("single out no method").doesNotContain("of the change"));
  }

  @Test
  void aProfileThatCouldNotBeTakenSaysWhyAndAddsNoScript() throws IOException {
    Profile none =
        new Profile(
            new Profile.Subjects("old", "new", 1, 2),
            "No recorder.",
            0,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Map.of());
    Report report = SampleProfiles.with(none);
    assertThat(readable(report).values())
        .allMatch(text -> text.contains("Not profiled. No recorder."));
    Reporters.html(folder.resolve("page.html"), Style.PLAIN).write(report);
    assertThat(folder.resolve("page.html")).content().doesNotContain("script-src", "<iframe");
  }

  @Test
  void theGateOnAllocationShowsEverywhereAndIsNotTakenForTheGateOnTime() throws IOException {
    Report report =
        SampleReports.compare(
            SampleReports.gate(0.5).withFailOnAllocation(0.05),
            SampleReports.builds("A.grows", 10, 10).allocation(0, 16),
            SampleReports.builds("A.stays", 10, 10).allocation(24, 24));
    assertThat(Formats.of(report, Style.PLAIN.withUnicode(true), folder).values())
        .allMatch(
            text -> text.contains("more than 5% higher in allocation than old, 0 B/op → 16 B/op"));
    assertThat(readable(report).values())
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "Allocation gate failed: 1 benchmark is more than 5% higher in allocation: A.grows.",
                        "Gate found no regression: nothing is shown to be more than 50% slower"));
    assertThat(folder.resolve("junit.xml")).content().containsOnlyOnce("<failure");
  }

  private Map<String, String> readable(Report report) throws IOException {
    Map<String, String> texts = Formats.of(report, Style.PLAIN.withUnicode(true), folder);
    texts.remove("xUnit");
    return texts;
  }
}
