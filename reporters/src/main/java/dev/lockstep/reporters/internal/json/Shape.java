package dev.lockstep.reporters.internal.json;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The fields of one of the model's records: which a file must give, and what the others become. */
final class Shape {
  private static final Map<Class<?>, Set<String>> REQUIRED =
      Map.ofEntries(
          Map.entry(Report.class, Set.of("formatVersion", "complete", "suites")),
          Map.entry(Suite.class, Set.of("name", "mode", "trials")),
          Map.entry(
              Trial.class,
              Set.of("round", "trialIndex", "executionOrder", "measurements", "operations")),
          Map.entry(Definition.class, Set.of("name")),
          Map.entry(Round.class, Set.of("round")),
          Map.entry(Reading.class, Set.of("unit", "value")),
          Map.entry(Histogram.class, Set.of("values", "counts")),
          Map.entry(ImportedScore.class, Set.of("unit", "score")),
          Map.entry(FunctionResult.class, Set.of("name")),
          Map.entry(Comparison.class, Set.of("a", "b", "verdict")),
          Map.entry(MetricComparison.class, Set.of("verdict")),
          Map.entry(GateResult.class, Set.of("outcome")),
          Map.entry(Warning.class, Set.of("code", "message")),
          Map.entry(Failure.class, Set.of("name", "message")),
          Map.entry(
              Shard.class,
              Set.of("index", "count", "inputs", "totalSuites", "totalGated", "suites")));

  private static final Map<Class<?>, Map<String, Object>> DEFAULT_BY_FIELD =
      Map.of(
          AnalysisOptions.class,
              Map.of(
                  "alpha",
                  AnalysisOptions.DEFAULTS.alpha(),
                  "threshold",
                  AnalysisOptions.DEFAULTS.threshold(),
                  "correction",
                  AnalysisOptions.DEFAULTS.correction(),
                  "subtract",
                  AnalysisOptions.DEFAULTS.subtract()),
          Report.class, Map.of("kind", Report.Kind.RUN),
          Suite.class, Map.of("baselineName", Suite.BASELINE),
          Config.class,
              Map.of(
                  "interleave",
                  Config.Interleave.ITERATIONS,
                  "stoppingRule",
                  Config.StoppingRule.FIXED),
          Definition.class, Map.of("timeUnit", "ns", "batchSize", 1, "operationsPerInvocation", 1),
          FunctionResult.class, Map.of("distinguishable", true),
          Comparison.class, Map.of("test", Comparison.Test.PAIRED_T));

  private static final Map<Class<?>, Object> DEFAULT_BY_TYPE =
      Map.of(
          double.class,
          Double.NaN,
          int.class,
          0,
          long.class,
          0L,
          boolean.class,
          false,
          String.class,
          "",
          double[].class,
          new double[0],
          List.class,
          List.of(),
          Map.class,
          Map.of());

  private static final Map<Class<?>, Shape> SHAPES = new ConcurrentHashMap<>();

  /** A record's component. */
  record Field(String name, Type type, Class<?> erased, boolean nullable) {}

  private final Class<?> type;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Constructor<?> constructor;

  private Shape(Class<?> type) {
    this.type = type;
    for (RecordComponent part : type.getRecordComponents()) {
      boolean nullable = part.getAnnotatedType().isAnnotationPresent(Nullable.class);
      fields.put(
          part.getName(),
          new Field(part.getName(), part.getGenericType(), part.getType(), nullable));
    }
    try {
      constructor =
          type.getConstructor(fields.values().stream().map(Field::erased).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  static Shape of(Class<?> type) {
    return SHAPES.computeIfAbsent(type, Shape::new);
  }

  /** Returns a record with the given fields, and defaults for the rest. */
  static <T> T make(Class<T> type, Map<String, ?> values) {
    return type.cast(of(type).build(values));
  }

  @Nullable Field field(String name) {
    return fields.get(name);
  }

  /** Refuses values that lack a required field or that the record refuses. */
  private Object build(Map<String, ?> values) {
    Object[] arguments =
        fields.values().stream()
            .map(
                field ->
                    values.containsKey(field.name()) ? values.get(field.name()) : absent(field))
            .toArray();
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private @Nullable Object absent(Field field) {
    if (REQUIRED.getOrDefault(type, Set.of()).contains(field.name())) {
      throw new IllegalArgumentException("the field \"" + field.name() + "\" is missing");
    }
    if (field.nullable()) {
      return null;
    }
    Object value = DEFAULT_BY_FIELD.getOrDefault(type, Map.of()).get(field.name());
    if (value == null) {
      value = DEFAULT_BY_TYPE.get(field.erased());
    }
    return value == null ? make(field.erased(), Map.of()) : value;
  }
}
