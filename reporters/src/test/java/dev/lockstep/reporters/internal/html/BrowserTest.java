package dev.lockstep.reporters.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.SampleReports;
import dev.lockstep.reporters.Style;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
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
    Optional<Path> browser = browser();
    assumeTrue(browser.isPresent(), "Skipped: put chromium or google-chrome on PATH to run this.");
    Path page = folder.resolve("report.html");
    Reporters.html(page, Style.PLAIN).write(SampleReports.functions(6, 60));
    Document frame = Document.createShell("");
    frame.charset(UTF_8);
    frame.head().appendElement("script").appendChild(new DataNode(PROBE));
    frame
        .body()
        .appendElement("iframe")
        .attr("width", "360")
        .attr("height", "640")
        .attr("srcdoc", Files.readString(page));

    JsonNode seen =
        open(
            browser.orElseThrow(),
            Files.writeString(folder.resolve("frame.html"), frame.outerHtml()));

    assertThat(seen.get("overflow").asInt()).isZero();
    assertThat(seen.get("images").asInt()).isEqualTo(5);
    assertThat(seen.get("decoded").asInt()).isEqualTo(5);
    assertThat(seen.get("requests").asInt()).isZero();
    assertThat(seen.get("verdictBottom").asDouble()).isBetween(20.0, 640.0);
    assertThat(seen.get("smallestText").asDouble()).isGreaterThanOrEqualTo(12);
  }

  private static Optional<Path> browser() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(
            dir ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(n -> Path.of(dir, n)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private JsonNode open(Path browser, Path page) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox.
      command.add(1, "--no-sandbox");
    }
    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("browser.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the browser ended").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    return new ObjectMapper().readTree(Jsoup.parse(dom).body().text());
  }
}
