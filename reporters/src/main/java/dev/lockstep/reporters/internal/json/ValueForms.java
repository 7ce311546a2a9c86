package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.CollectionType;
import dev.lockstep.analysis.internal.door.input.TrialTable;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Trial;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The values whose form in JSON is not Jackson's own: null for a number that is not finite, an
 * interval as two ends, and a constant by its label. Trials are packed as they are read.
 */
final class ValueForms {
  private interface Writing<T> {
    void write(T value, JsonGenerator out) throws IOException;
  }

  private interface Parsing<T> {
    T read(JsonParser in, DeserializationContext context) throws IOException;
  }

  private ValueForms() {}

  static SimpleModule module() {
    JsonDeserializer<Double> number = reader((in, context) -> number(in), Double.NaN);
    JsonDeserializer<Long> whole = reader((in, context) -> whole(in), 0L);
    JsonDeserializer<Integer> small = reader((in, context) -> small(in), 0);
    return new SimpleModule()
        .addSerializer(double.class, writer(ValueForms::write))
        .addSerializer(Double.class, writer(ValueForms::write))
        .addSerializer(double[].class, writer(ValueForms::writeAll))
        .addSerializer(
            Interval.class,
            writer(
                (Interval ends, JsonGenerator out) ->
                    writeAll(new double[] {ends.low(), ends.high()}, out)))
        .addDeserializer(double.class, number)
        .addDeserializer(Double.class, number)
        .addDeserializer(long.class, whole)
        .addDeserializer(Long.class, whole)
        .addDeserializer(int.class, small)
        .addDeserializer(Integer.class, small)
        .addDeserializer(double[].class, reader((in, context) -> numbers(in), new double[0]))
        .addDeserializer(long[].class, reader((in, context) -> wholes(in), new long[0]))
        .addDeserializer(Interval.class, reader((in, context) -> interval(in), Interval.UNBOUNDED))
        .setDeserializerModifier(new PackedTrials());
  }

  @SuppressWarnings("serial")
  private static final class PackedTrials extends BeanDeserializerModifier {
    @Override
    public JsonDeserializer<?> modifyCollectionDeserializer(
        DeserializationConfig config,
        CollectionType type,
        BeanDescription bean,
        JsonDeserializer<?> own) {
      return type.getContentType().hasRawClass(Trial.class)
          ? reader(ValueForms::trials, List.of())
          : own;
    }
  }

  /** Says what stands at the parser's position in place of a value of this type. */
  static String mismatch(JsonParser in, Class<?> type) throws IOException {
    String expected = "an object";
    if (type == String.class) {
      expected = "a text";
    } else if (type == boolean.class || type == Boolean.class) {
      expected = "true or false";
    } else if (type == int.class || type == long.class || type == Long.class) {
      expected = "a whole number";
    } else if (type == double.class) {
      expected = "a number";
    } else if (type.isEnum()) {
      expected = "one of " + String.join(", ", labels(type));
    } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      expected = "an array";
    }
    return mismatch(in, expected);
  }

  private static String mismatch(JsonParser in, String expected) throws IOException {
    String text = in.getText();
    String found =
        switch (in.currentToken()) {
          case START_ARRAY -> "an array";
          case START_OBJECT -> "an object";
          case VALUE_STRING -> text.length() > 40 ? "a long text" : '"' + text + '"';
          default -> text;
        };
    return "expected " + expected + ", but found " + found;
  }

  private static void expect(boolean fits, JsonParser in, Class<?> type) throws IOException {
    if (!fits) {
      throw new IllegalArgumentException(mismatch(in, type));
    }
  }

  private static void write(double value, JsonGenerator out) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(value);
    } else {
      out.writeNull();
    }
  }

  private static void writeAll(double[] values, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (double value : values) {
      write(value, out);
    }
    out.writeEndArray();
  }

  private static double number(JsonParser in) throws IOException {
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    expect(in.currentToken().isNumeric() && Double.isFinite(in.getDoubleValue()), in, double.class);
    return in.getDoubleValue();
  }

  /** Takes 3.0 too, which tools without an integer type write. */
  private static long whole(JsonParser in) throws IOException {
    expect(in.currentToken().isNumeric() && in.getDoubleValue() % 1 == 0, in, long.class);
    return in.getLongValue();
  }

  private static int small(JsonParser in) throws IOException {
    long whole = whole(in);
    if (whole != (int) whole) {
      throw new IllegalArgumentException(mismatch(in, "a smaller number"));
    }
    return (int) whole;
  }

  private static double[] numbers(JsonParser in) throws IOException {
    expect(in.isExpectedStartArrayToken(), in, List.class);
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      numbers.add(number(in));
    }
    return numbers.build().toArray();
  }

  private static long[] wholes(JsonParser in) throws IOException {
    expect(in.isExpectedStartArrayToken(), in, List.class);
    LongStream.Builder counts = LongStream.builder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      counts.add(whole(in));
    }
    return counts.build().toArray();
  }

  private static Interval interval(JsonParser in) throws IOException {
    double[] ends = numbers(in);
    if (ends.length != 2) {
      throw new IllegalArgumentException("an interval has 2 ends, but this has " + ends.length);
    }
    return new Interval(ends[0], ends[1]);
  }

  private static List<Trial> trials(JsonParser in, DeserializationContext context)
      throws IOException {
    expect(in.isExpectedStartArrayToken(), in, List.class);
    TrialTable table = new TrialTable();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(in.isExpectedStartObjectToken(), in, Trial.class);
      table.add(context.readValue(in, Trial.class));
    }
    return table.build();
  }

  static String[] labels(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(
            constant ->
                constant instanceof Mode mode
                    ? mode.label()
                    : ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .toArray(String[]::new);
  }

  private static <T> JsonSerializer<T> writer(Writing<T> form) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        form.write(value, out);
      }
    };
  }

  /** Returns one whose empty value stands for a field that is absent. */
  private static <T> JsonDeserializer<T> reader(Parsing<T> form, T empty) {
    return new JsonDeserializer<>() {
      @Override
      public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
        return form.read(in, context);
      }

      @Override
      public T getEmptyValue(DeserializationContext context) {
        return empty;
      }
    };
  }
}
