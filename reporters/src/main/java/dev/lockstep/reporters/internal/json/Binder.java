package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.lockstep.analysis.internal.door.input.TrialTable;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Trial;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Reads the model's records from a stream of tokens. Jackson's own binding would hold all trials as
 * maps before they are packed, and words its errors in Java types.
 *
 * <p>Each method starts at the first token of its value and ends at the last. A value that does not
 * fit gives an {@link IllegalArgumentException}, with the parser still at the fault.
 */
final class Binder {
  private interface Step {
    void run() throws IOException;
  }

  private interface FieldStep {
    void run(String name) throws IOException;
  }

  private final JsonParser in;
  private final IntConsumer onVersion;

  /** Creates one that passes on the format version as soon as it is read. */
  Binder(JsonParser in, IntConsumer onVersion) {
    this.in = in;
    this.onVersion = onVersion;
  }

  Report report() throws IOException {
    return (Report) record(Report.class);
  }

  private Object value(Type type) throws IOException {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType().equals(Map.class)) {
        return map(arguments[1]);
      }
      return arguments[0].equals(Trial.class) ? trials() : list(arguments[0]);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == double.class || plain == Double.class) {
      return number();
    } else if (plain == long.class || plain == Long.class) {
      return whole();
    } else if (plain == int.class || plain == Integer.class) {
      long whole = whole();
      expect(whole == (int) whole, "a smaller number");
      return (int) whole;
    } else if (plain == boolean.class) {
      expect(in.currentToken().isBoolean(), "true or false");
      return in.getBooleanValue();
    } else if (plain == String.class) {
      expect(in.hasToken(JsonToken.VALUE_STRING), "a text");
      return in.getText();
    } else if (plain == double[].class) {
      return numbers();
    } else if (plain == long[].class) {
      LongStream.Builder counts = LongStream.builder();
      elements(() -> counts.add(whole()));
      return counts.build().toArray();
    } else if (plain == Interval.class) {
      double[] ends = numbers();
      if (ends.length != 2) {
        throw new IllegalArgumentException("an interval has 2 ends, but this has " + ends.length);
      }
      return new Interval(ends[0], ends[1]);
    }
    return plain.isEnum() ? constant(plain) : record(plain);
  }

  private Object record(Class<?> type) throws IOException {
    Shape shape = Shape.of(type);
    Map<String, Object> given = new HashMap<>();
    fields(
        name -> {
          Shape.Field field = shape.field(name);
          if (field == null
              || (in.hasToken(JsonToken.VALUE_NULL)
                  && (field.nullable() || field.erased() == Interval.class))) {
            in.skipChildren();
            return;
          }
          given.put(name, value(field.type()));
          if (type == Report.class && name.equals(ReportReader.VERSION)) {
            onVersion.accept(in.getIntValue());
          }
        });
    Object made = Completion.make(type, given);
    Consistency.check(made);
    return made;
  }

  private List<Trial> trials() throws IOException {
    TrialTable.Builder table = new TrialTable.Builder();
    elements(() -> table.add((Trial) record(Trial.class)));
    return table.build();
  }

  private List<Object> list(Type element) throws IOException {
    List<Object> list = new ArrayList<>();
    elements(() -> list.add(value(element)));
    return list;
  }

  private Map<String, Object> map(Type element) throws IOException {
    Map<String, Object> map = new LinkedHashMap<>();
    fields(name -> map.put(name, value(element)));
    return map;
  }

  private double[] numbers() throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    elements(() -> numbers.add(number()));
    return numbers.build().toArray();
  }

  private double number() throws IOException {
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    expect(in.currentToken().isNumeric() && Double.isFinite(in.getDoubleValue()), "a number");
    return in.getDoubleValue();
  }

  /** Takes 3.0 too, which tools without an integer type write. */
  private long whole() throws IOException {
    expect(
        in.hasToken(JsonToken.VALUE_NUMBER_INT)
            || (in.hasToken(JsonToken.VALUE_NUMBER_FLOAT) && in.getDoubleValue() % 1 == 0),
        "a whole number");
    return in.getLongValue();
  }

  private Object constant(Class<?> type) throws IOException {
    List<String> labels =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> Labels.of((Enum<?>) constant))
            .toList();
    int index = labels.indexOf(in.getText());
    expect(index >= 0, "one of " + String.join(", ", labels));
    return type.getEnumConstants()[index];
  }

  private void elements(Step element) throws IOException {
    expect(in.hasToken(JsonToken.START_ARRAY), "an array");
    while (in.nextToken() != JsonToken.END_ARRAY) {
      element.run();
    }
  }

  private void fields(FieldStep field) throws IOException {
    expect(in.hasToken(JsonToken.START_OBJECT), "an object");
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      field.run(name);
    }
  }

  private void expect(boolean fits, String expected) throws IOException {
    if (!fits) {
      String text = in.getText();
      String found =
          switch (in.currentToken()) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> text.length() > 40 ? "a long text" : '"' + text + '"';
            default -> text;
          };
      throw new IllegalArgumentException("expected " + expected + ", but found " + found);
    }
  }
}
