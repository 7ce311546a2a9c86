package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.plan.Values;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for profiles. */
final class ExplainOptions {
  @Option(
      names = "--explain",
      description = "Profile what got slower or faster, and name the methods. Up to 10 s for each.")
  private boolean explain;

  @Option(
      names = "--explain-limit",
      paramLabel = "N",
      converter = Values.Positive.class,
      description = "Explain this many of the largest changes. Default: 5.")
  private @Nullable Integer limit;

  @Option(
      names = "--explain-time",
      paramLabel = "TIME",
      converter = Values.Time.class,
      description = "The most time for one profile, as for a long setup. Default: 10s.")
  private @Nullable Duration time;

  Explainer explainer(Outputs outputs, Consumer<String> notices) {
    return explain || limit != null || time != null
        ? new Explainer(
            Objects.requireNonNullElse(limit, Explainer.USUAL),
            time == null ? Explainer.NANOS_EACH : time.toNanos(),
            outputs.folder().orElse(null),
            notices)
        : Explainer.NONE;
  }
}
