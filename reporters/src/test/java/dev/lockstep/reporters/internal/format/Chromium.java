package dev.lockstep.reporters.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** Opens a page in a frame of headless Chromium, and returns what a script finds out about it. */
record Chromium(Path executable, Path folder) {

  /** Finds the browser, or skips the test. */
  static Chromium in(Path folder) {
    Optional<Path> browser = browser();
    assumeTrue(browser.isPresent(), "Skipped: put chromium or google-chrome on PATH to run this.");
    return new Chromium(browser.orElseThrow(), folder);
  }

  /** Runs a script that replaces the text of its own page with JSON. */
  JsonNode probe(String script, String page, int width, String... flags) throws Exception {
    Document frame = Document.createShell("");
    frame.charset(UTF_8);
    frame.head().appendElement("script").appendChild(new DataNode(script));
    frame
        .body()
        .appendElement("iframe")
        .attr("width", Integer.toString(width))
        .attr("height", "640")
        .attr("srcdoc", page);
    return open(Files.writeString(folder.resolve("frame.html"), frame.outerHtml()), flags);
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

  private JsonNode open(Path page, String... flags) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                executable.toString(),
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
    command.addAll(1, List.of(flags));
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
