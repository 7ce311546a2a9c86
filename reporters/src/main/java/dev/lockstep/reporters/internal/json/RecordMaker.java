package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.analysis.internal.door.input.OlderReports;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Calls a record's canonical constructor, also for a file that lacks some fields. An absent field
 * is null if the model allows that, and else NaN, 0, false or empty. So a new field needs an entry
 * in {@link OlderReports} only if it is an enum that cannot be null, or if older files mean another
 * value.
 */
@SuppressWarnings("serial")
final class RecordMaker extends ValueInstantiator.Delegating {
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

  RecordMaker(ValueInstantiator canonical) {
    super(canonical);
  }

  static RecordComponent component(AnnotatedParameter field) {
    return field.getDeclaringClass().getRecordComponents()[field.getIndex()];
  }

  /** Jackson does not see JSpecify's annotations, which are on the type. */
  static boolean isNullable(Annotated field) {
    return field instanceof AnnotatedParameter parameter
        && component(parameter).getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  @Override
  public Object createFromObjectWith(
      DeserializationContext context, SettableBeanProperty[] fields, PropertyValueBuffer given)
      throws IOException {
    @Nullable Object[] values = new Object[fields.length];
    Set<String> absent = new HashSet<>();
    for (int i = 0; i < fields.length; i++) {
      if (given.hasParameter(fields[i])) {
        values[i] = given.getParameter(fields[i]);
      } else {
        values[i] = absent(fields[i], context);
        absent.add(fields[i].getName());
      }
    }
    Object made = createFromObjectWith(context, values);
    Map<String, Object> inferred = OlderReports.infer(made, absent);
    if (!inferred.isEmpty()) {
      for (int i = 0; i < fields.length; i++) {
        Object better = inferred.get(fields[i].getName());
        values[i] = better == null ? values[i] : merged(values[i], better, fields[i]);
      }
      made = createFromObjectWith(context, values);
    }
    Consistency.check(made);
    return made;
  }

  /** Goes through JSON, so that the fields that were not inferred are kept or count as absent. */
  private static Object merged(@Nullable Object known, Object better, SettableBeanProperty field) {
    JsonNode tree = ReportMapper.JSON.valueToTree(better);
    if (tree instanceof ObjectNode some) {
      tree = ReportMapper.JSON.<ObjectNode>valueToTree(known).setAll(some);
    }
    return ReportMapper.JSON.convertValue(tree, field.getType());
  }

  private @Nullable Object absent(SettableBeanProperty field, DeserializationContext context)
      throws IOException {
    if (REQUIRED.getOrDefault(getValueClass(), Set.of()).contains(field.getName())) {
      throw new IllegalArgumentException("the field \"" + field.getName() + "\" is missing");
    }
    Object value = OlderReports.absent(getValueClass(), field.getName());
    if (value != null || isNullable(field.getMember())) {
      return value;
    }
    return field.getType().isRecordType() && !field.getType().hasRawClass(Interval.class)
        ? context.readTreeAsValue(context.getNodeFactory().objectNode(), field.getType())
        : field.getValueDeserializer().getEmptyValue(context);
  }
}
