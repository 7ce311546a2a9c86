package dev.lockstep.reporters.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.SampleReports;
import dev.lockstep.reporters.Style;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the page in headless Chromium, in a frame as wide as a phone. */
class BrowserTest {
  private static final String PROBE =
      """
      window.onload = () => {
        const frame = document.querySelector('iframe').contentWindow;
        const page = frame.document;
        page.querySelectorAll('details').forEach(details => details.open = true);
        document.body.textContent = JSON.stringify({
          overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          images: page.images.length,
          decoded: [...page.images].filter(image => image.naturalWidth > 1000).length,
          requests: frame.performance.getEntriesByType('resource').length,
          verdictBottom: page.querySelector('header').getBoundingClientRect().bottom,
          smallestText: Math.min(...[...page.querySelectorAll('p, td, li')]
              .map(element => parseFloat(frame.getComputedStyle(element).fontSize)))
        });
      };
      """;

  @TempDir Path folder;

  @Test
  void thePageFitsAPhoneAndShowsItsChartsWithoutARequest() throws Exception {
    Chromium browser = Chromium.in(folder);
    Path page = folder.resolve("report.html");
    Reporters.html(page, Style.PLAIN).write(SampleReports.functions(6, 60));

    JsonNode seen = browser.probe(PROBE, Files.readString(page), 360);

    assertThat(seen.get("overflow").asInt()).isZero();
    assertThat(seen.get("images").asInt()).isEqualTo(5);
    assertThat(seen.get("decoded").asInt()).isEqualTo(5);
    assertThat(seen.get("requests").asInt()).isZero();
    assertThat(seen.get("verdictBottom").asDouble()).isBetween(20.0, 640.0);
    assertThat(seen.get("smallestText").asDouble()).isGreaterThanOrEqualTo(12);
  }
}
