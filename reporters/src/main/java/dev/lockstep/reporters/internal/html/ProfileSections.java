package dev.lockstep.reporters.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Profiles;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes what each profile found, its largest changes and its flame graph. The graph measures its
 * width when it loads, so it must not be folded away. Nor can its frame be a sandbox, which
 * Chromium loads in another process before it has a size.
 */
final class ProfileSections {
  private static final int ROWS = 10;
  private static final Pattern SCRIPT = Pattern.compile("(?s)<script>(.*?)</script>");

  private ProfileSections() {}

  /**
   * Returns what the page's content security policy must add. A frame inherits it, so it names the
   * graphs' scripts, and no other can run.
   */
  static String policy(Report report, Style style) {
    String hashes =
        Profiles.of(report, style).stream()
            .filter(ProfileSections::hasGraph)
            .flatMap(profile -> SCRIPT.matcher(new DifferentialFlames(profile).page()).results())
            .map(script -> " 'sha256-" + sha256(script.group(1)) + "'")
            .distinct()
            .collect(Collectors.joining());
    return hashes.isEmpty() ? "" : "; script-src" + hashes;
  }

  static void write(Html html, Profiles profile) {
    html.text("h2", Names.plain(profile.title()));
    profile.findings().forEach(finding -> html.text("p", finding));
    profile.tables(ROWS).forEach(table -> HtmlTable.write(html, table, Map.of()));
    if (hasGraph(profile)) {
      graph(html, profile);
    }
    List<String> files = profile.profile().recordings();
    if (!files.isEmpty()) {
      html.note("The run's recordings are " + Names.list(files, files.size()) + ".");
    }
  }

  private static void graph(Html html, Profiles profiles) {
    DifferentialFlames flames = new DifferentialFlames(profiles);
    Profile profile = profiles.profile();
    String slower = flames.newIsSlower() ? profile.newFunction() : profile.oldFunction();
    String faster = flames.newIsSlower() ? profile.oldFunction() : profile.newFunction();
    html.element(
        "iframe",
        () -> {},
        "title",
        Names.plain("Flame graph of " + profiles.name()),
        "style",
        "box-sizing: border-box; width: 100%; border: 1px solid #8884",
        "height",
        Integer.toString(flames.height()),
        "srcdoc",
        flames.page());
    html.note(
        "Each bar is a method, below its caller and as wide as its time in "
            + slower
            + ". Red takes more time itself than in "
            + faster
            + ", blue takes less, and yellow was not seen in "
            + faster
            + ". Click a bar to zoom, the top bar to zoom out, and the lens to search."
            + " Drawn by async-profiler's converter.");
  }

  private static boolean hasGraph(Profiles profiles) {
    return profiles.profile().calls().stream()
        .anyMatch(call -> call.oldNanos() > 0 || call.newNanos() > 0);
  }

  private static String sha256(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
