package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.lockstep.analysis.internal.text.SuiteNames;
import dev.lockstep.analysis.internal.verdict.Outcomes;
import dev.lockstep.analysis.internal.verdict.RoundReadings;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Significance;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the tree of any report into what the model binds. It supplies what earlier releases did not
 * write, and what another tool may leave out. A field that is absent is the only sign of either.
 * Whatever has the wrong type is left for the binding to refuse.
 */
final class Upgrade {
  private static final ObjectMapper JSON = ReportMapper.JSON;
  private static final List<String> SIDES = List.of(Suite.OLD, Suite.NEW);

  // JMH's own metrics, for readings that do not say how they are aggregated.
  private static final Pattern PEAKS = Pattern.compile("compiler\\.time\\.total|mempool\\..*");
  private static final Pattern TOTALS = Pattern.compile("gc\\.time|compiler\\.time\\.profiled");

  private final ObjectNode head;
  private final JsonNode options;

  /** Releases up to 0.3.0 stored no outcome. */
  private final boolean beforeOutcomes;

  /** Takes all of a report but its suites. */
  Upgrade(ObjectNode head) {
    this.head = head;
    options = head.path("analysis");
    beforeOutcomes = !head.has("outcome");
  }

  /** Returns all but the suites, which have been bound. */
  JsonNode head(List<Suite> suites) {
    Set<String> functions =
        suites.stream()
            .flatMap(suite -> suite.definitions().stream())
            .map(Definition::name)
            .collect(Collectors.toSet());
    supply(
        head, "kind", functions.equals(Set.copyOf(SIDES)) ? Report.Kind.COMPARE : Report.Kind.RUN);
    if (head.path("kind").asText().equals("compare") && head.path("sides").isEmpty()) {
      head.set("sides", JSON.valueToTree(SIDES));
    }
    supply(head, "outcome", Outcome.UNKNOWN);
    Stream.of("environment", "summary", "analysis").forEach(name -> supply(head, name, Map.of()));
    head.path("shards").forEach(shard -> supply(shard, "environment", Map.of()));
    head.findParents("flags").forEach(this::maskProperties);
    if (head.path("analysis") instanceof ObjectNode analysis) {
      JSON.valueToTree(AnalysisOptions.DEFAULTS)
          .properties()
          .forEach(field -> analysis.putIfAbsent(field.getKey(), field.getValue()));
      ArrayNode gates = analysis.putArray("gates");
      limit(MetricLimit.TIME, "failOnSlower").ifPresent(gates::add);
      limit(MetricLimit.BYTES, "failOnAllocation").ifPresent(gates::add);
      analysis.path("failOn").forEach(gates::add);
    }
    return head;
  }

  /** Returns the report with its suites, and with the outcome that its stored verdicts call for. */
  Report whole(Report bound, List<Suite> suites) {
    Report report = bound.with(bound.analysis(), suites, bound.summary(), bound.outcome());
    return beforeOutcomes
        ? report.with(report.analysis(), suites, report.summary(), Outcomes.of(report))
        : report;
  }

  /** Returns the gate that an option of its own spells. */
  private Optional<JsonNode> limit(String metric, String option) {
    return Optional.of(options.path(option))
        .filter(margin -> options.hasNonNull(option))
        .map(margin -> JSON.createObjectNode().put("metric", metric).set("margin", margin));
  }

  JsonNode suite(JsonNode suite) {
    Trials trials =
        suite.path("trials") instanceof POJONode node && node.getPojo() instanceof Trials all
            ? all
            : Trials.NONE;
    supply(suite, "baselineName", Suite.BASELINE);
    supply(suite, "config", Map.of());
    if (!suite.has("definitions")) {
      inferDefinitions(suite, trials);
    }
    JsonNode config = suite.path("config");
    supply(config, "interleave", Config.Interleave.ITERATIONS);
    supply(config, "stoppingRule", Config.StoppingRule.FIXED);
    supply(config, "alphaSpending", Config.AlphaSpending.UNION_BOUND);
    supply(config, "agedSeconds", 0);
    for (JsonNode function : suite.path("definitions")) {
      Map.of("timeUnit", "ns", "batchSize", 1, "operationsPerInvocation", 1, "jvm", Map.of())
          .forEach((name, value) -> supply(function, name, value));
    }
    suite.path("definitions").forEach(function -> maskProperties(function.path("jvm")));
    suite.path("functions").forEach(function -> supply(function, "distinguishable", true));
    suite.path("baselines").forEach(function -> supply(function, "distinguishable", true));
    suite.path("comparisons").forEach(comparison -> comparison(comparison, suite));
    suite.path("rounds").forEach(round -> readings(round, suite, trials));
    if (beforeOutcomes) {
      // Their verdicts did not allow for a warning that calls a time wrong, and they stay as they
      // are.
      suite.path("warnings").forEach(warning -> supply(warning, "errorFactor", 1));
      supply(
          suite,
          "resultsCompared",
          suite.path("reach").asText().equals("unaffected")
              || (options.path("sameResults").asBoolean()
                  && suite.path("imported").isEmpty()
                  && !suite
                      .path("warnings")
                      .findValuesAsText("code")
                      .contains(Warnings.Code.RESULTS_NOT_COMPARED.label())));
    }
    return suite;
  }

  /**
   * A file with only the core fields names its functions and counts its rounds in its data alone.
   */
  private static void inferDefinitions(JsonNode suite, Trials trials) {
    supply(suite, "benchmark", suite.path("name").asText().replaceFirst(" \\[.*", ""));
    supply(
        suite.path("config"), "rounds", trials.stream().mapToInt(Trial::round).distinct().count());
    supply(
        suite.path("config"),
        "trials",
        trials.stream().mapToInt(Trial::trialIndex).max().orElse(-1) + 1);
    String benchmark = suite.path("benchmark").asText();
    String baseline = suite.path("baselineName").asText();
    Set<String> names = new LinkedHashSet<>();
    suite.path("functions").forEach(function -> names.add(function.path("name").asText()));
    names.addAll(new TreeSet<>(trials.names()));
    suite.path("imported").fieldNames().forEachRemaining(names::add);
    suite.path("failures").forEach(failure -> names.add(failure.path("name").asText()));
    names.removeIf(name -> SuiteNames.isBaseline(name, baseline));
    ArrayNode definitions = JSON.createArrayNode();
    for (String name : names) {
      definitions
          .addObject()
          .put("name", name)
          .put("benchmark", SIDES.containsAll(names) ? benchmark : benchmark + "." + name)
          .put(
              "baseline",
              Stream.of(baseline + "/" + name, baseline)
                  .filter(trials.names()::contains)
                  .findFirst()
                  .orElse(null))
          .set("params", suite.get("params"));
    }
    supply(suite, "definitions", definitions);
  }

  /** Releases up to 0.3.0 stored each kind of gate in a field of its own. */
  private void comparison(JsonNode comparison, JsonNode suite) {
    supply(comparison, "test", Significance.Test.PAIRED_T);
    for (JsonNode metric : comparison.path("secondary")) {
      supply(metric, "test", comparison.path("test"));
      supply(metric, "singleProcess", comparison.path("singleProcess").asBoolean());
    }
    if (comparison.has("gates")) {
      return;
    }
    ArrayNode gates = JSON.createArrayNode();
    limit(MetricLimit.TIME, "failOnSlower")
        .filter(any -> comparison.hasNonNull("gate"))
        .ifPresent(
            limit ->
                gates
                    .addObject()
                    .put("unit", "ns/op")
                    .setAll(Map.of("limit", limit, "result", comparison.get("gate"))));
    limit(MetricLimit.BYTES, "failOnAllocation")
        .filter(any -> comparison.hasNonNull("allocationGate"))
        .ifPresent(
            limit ->
                gates
                    .addObject()
                    .put("unit", "B/op")
                    .setAll(
                        Map.of(
                            "limit", limit,
                            "meanOfA", bytes(suite, comparison.path("a")),
                            "meanOfB", bytes(suite, comparison.path("b")),
                            "result", comparison.get("allocationGate"))));
    comparison.path("metricGates").forEach(gates::add);
    for (JsonNode gate : gates) {
      supply(
          gate,
          "role",
          gate.path("method").asBoolean() ? MetricGate.Role.METHOD : MetricGate.Role.ASKED);
      double rise = gate.at("/result/ratio").asDouble(1) - 1;
      supply(
          gate.path("result"),
          "beyondMargin",
          (gate.at("/limit/falls").asBoolean() ? -rise : rise)
              > gate.at("/limit/margin").asDouble());
    }
    supply(comparison, "gates", gates);
  }

  private static JsonNode bytes(JsonNode suite, JsonNode function) {
    return suite
        .path("functions")
        .valueStream()
        .filter(one -> one.path("name").equals(function))
        .map(one -> one.path("secondary").path(MetricLimit.BYTES).path("mean"))
        .filter(JsonNode::isNumber)
        .findFirst()
        .orElse(JSON.nullNode());
  }

  private static void readings(JsonNode round, JsonNode suite, Trials trials) {
    boolean singleShots = suite.path("mode").asText().equals(Mode.SINGLE_SHOT_TIME.label());
    for (Map.Entry<String, JsonNode> function : round.path("secondary").properties()) {
      for (Map.Entry<String, JsonNode> metric : function.getValue().properties()) {
        if (metric.getValue() instanceof ObjectNode reading && !reading.hasNonNull("aggregation")) {
          reading.set(
              "aggregation",
              JSON.valueToTree(aggregation(metric.getKey(), reading.path("unit").asText())));
          correct(
              reading,
              singleShots,
              () -> lengths(trials, round.path("round").asInt(), function.getKey()));
        }
      }
    }
  }

  /**
   * Corrects a reading of release 0.1.0. That release added up the rates of the trials, weighted
   * single shots by their length, and stored 0 as the time of an event that did not happen.
   */
  private static void correct(
      ObjectNode reading, boolean singleShots, Supplier<double[]> trialNanos) {
    if (!(reading.path("samples") instanceof POJONode node
        && node.getPojo() instanceof double[] samples
        && samples.length > 0)) {
      return;
    }
    String unit = reading.path("unit").asText();
    if (unit.startsWith("ops/")) {
      // All events over all time, or the plain mean if the trials are not all there.
      double[] nanos = trialNanos.get();
      double events = 0;
      double time = 0;
      for (int i = 0; i < samples.length; i++) {
        double weight = nanos.length == samples.length ? nanos[i] : 1;
        events += weight * samples[i];
        time += weight;
      }
      reading.put("value", events / time);
    } else if (RoundReadings.isTime(unit) && singleShots) {
      reading.put("value", Arrays.stream(samples).average().orElseThrow());
    } else if (RoundReadings.isTime(unit)) {
      Arrays.setAll(samples, i -> samples[i] > 0 ? samples[i] : Double.NaN);
    }
  }

  private static double[] lengths(Trials trials, int round, String function) {
    return trials.stream()
        .filter(trial -> trial.round() == round)
        .mapToDouble(
            trial ->
                trial.measurements().getOrDefault(function, 0.0)
                    * trial.operations().getOrDefault(function, 0L))
        .filter(time -> time > 0 && Double.isFinite(time))
        .toArray();
  }

  private static Reading.Aggregation aggregation(String name, String unit) {
    if (RoundReadings.isPercentile(List.of(), "", name)) {
      return Reading.Aggregation.PERCENTILE;
    }
    if (PEAKS.matcher(name).matches()) {
      return Reading.Aggregation.MAX;
    }
    return List.of("counts", "#").contains(unit) || TOTALS.matcher(name).matches()
        ? Reading.Aggregation.SUM
        : Reading.Aggregation.MEAN;
  }

  /** Releases up to 0.3.0 stored the value of every system property with a harmless name. */
  private void maskProperties(JsonNode jvm) {
    if (beforeOutcomes && jvm.path("flags") instanceof ArrayNode flags) {
      for (int i = 0; i < flags.size(); i++) {
        if (flags.get(i).isTextual()) {
          flags.set(i, Secrets.inFlags(List.of(flags.get(i).asText()), List.of()).get(0));
        }
      }
    }
  }

  /** Gives an object a field that it lacks. */
  private static void supply(JsonNode node, String name, Object value) {
    if (node instanceof ObjectNode object && !object.has(name)) {
      object.set(name, JSON.valueToTree(value));
    }
  }
}
