package dev.lockstep.reporters.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.SampleProfiles;
import dev.lockstep.reporters.Style;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Points at, zooms and searches a flame graph in Chromium, under the page's own policy. */
class FlameGraphTest {
  private static final String PROBE =
      """
      window.onload = () => {
        const page = document.querySelector('iframe').contentDocument;
        const frame = page.querySelector('iframe').contentWindow;
        const canvas = frame.document.querySelector('canvas');
        const box = canvas.getBoundingClientRect();
        const y = 2 * 16 + 2;
        const colour = part => canvas.getContext('2d')
            .getImageData(part * canvas.width, y, 1, 1).data.slice(0, 3).join();
        const seen = {other: colour(0.4), slower: colour(0.85)};
        canvas.dispatchEvent(new frame.MouseEvent('mousemove',
            {clientX: box.left + 0.85 * box.width, clientY: box.top + y}));
        seen.tooltip = canvas.title;
        canvas.click();
        seen.zoomed = colour(0.4);
        frame.prompt = () => 'round';
        frame.document.getElementById('search').click();
        seen.found = colour(0.4);
        seen.background = frame.getComputedStyle(frame.document.body).backgroundColor;
        seen.requests = frame.performance.getEntriesByType('resource').length;
        document.body.textContent = JSON.stringify(seen);
      };
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 'rgb(255, 255, 255)'", "0, 'rgb(30, 30, 30)'"})
  void itWorksInBothColourSchemesAndKeepsANameAsText(int scheme, String background)
      throws Exception {
    Chromium browser = Chromium.in(folder);
    Path file = folder.resolve("report.html");
    Reporters.html(file, Style.PLAIN)
        .write(SampleProfiles.slowerIn("shop.Prices.round</script>'\\", true));
    String page = Files.readString(file);

    JsonNode seen =
        browser.probe(PROBE, page, 1000, "--blink-settings=preferredColorScheme=" + scheme);

    assertThat(seen.get("slower").asText()).isEqualTo("255,96,96");
    assertThat(seen.get("other").asText()).endsWith(",255");
    assertThat(seen.get("tooltip").asText())
        .contains("Prices.round‹/script›'\\", "0.69 µs/op", "itself +0.53 µs/op");
    assertThat(seen.get("zoomed").asText()).isEqualTo("255,96,96");
    assertThat(seen.get("found").asText()).isEqualTo("238,0,238");
    assertThat(seen.get("background").asText()).isEqualTo(background);
    assertThat(seen.get("requests").asInt()).isZero();
  }
}
