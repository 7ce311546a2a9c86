package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Trials;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets Jackson up for the model's records. In a file, a number that is not finite is null, and an
 * interval is its two ends.
 */
public final class ReportMapper {
  static final JsonMapper JSON =
      JsonMapper.builder()
          // Unlike Double.toString, this gives the same digits on every JDK.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(
              MapperFeature.AUTO_DETECT_IS_GETTERS,
              MapperFeature.USE_GETTERS_AS_SETTERS,
              MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .disable(
              DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
              DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
          .annotationIntrospector(new Absences())
          .addModule(forms())
          .build();

  private ReportMapper() {}

  /** Streams a report as JSON in UTF-8. */
  public static void write(Report report, OutputStream out) throws IOException {
    try (JsonGenerator json =
        new FiniteNumbers(JSON.writer(new Indentation()).createGenerator(out))) {
      JSON.writeValue(json, report);
    }
  }

  /** Returns a part of the model as one line of JSON, without the line's end. */
  public static String line(Record value) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = new FiniteNumbers(JSON.createGenerator(line))) {
      JSON.writeValue(json, value);
    }
    return line.toString();
  }

  /** Reads what {@link #line} of this release wrote. */
  public static <T extends Record> T fromLine(String line, Class<T> type) throws IOException {
    try (JsonParser in = JSON.createParser(line)) {
      if (in.nextToken() == null) {
        throw new EOFException();
      }
      return Trees.bind(Trees.parse(in), type, in);
    }
  }

  /** {@link Trees} has packed the trials, and the long lists of numbers. */
  private static SimpleModule forms() {
    return new SimpleModule()
        .addSerializer(Interval.class, new StdDelegatingSerializer(new Ends()))
        .addDeserializer(double.class, reader(ReportMapper::number, Double.NaN))
        .addDeserializer(Double.class, reader(ReportMapper::number, Double.NaN))
        .addDeserializer(double[].class, reader(ReportMapper::numbers, new double[0]))
        .addDeserializer(Interval.class, reader(ReportMapper::interval, Interval.UNBOUNDED))
        .addDeserializer(Trials.class, reader(ReportMapper::trials, Trials.NONE));
  }

  private static double number(JsonParser in) throws IOException {
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    require(in.currentToken().isNumeric() && Double.isFinite(in.getDoubleValue()), in, "a number");
    return in.getDoubleValue();
  }

  static double[] numbers(JsonParser in) throws IOException {
    if (in.getEmbeddedObject() instanceof double[] packed) {
      return packed;
    }
    require(in.isExpectedStartArrayToken(), in, "a list of numbers");
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      numbers.add(number(in));
    }
    return numbers.build().toArray();
  }

  private static Interval interval(JsonParser in) throws IOException {
    double[] ends = numbers(in);
    require(ends.length == 2, in, "an interval with 2 ends");
    return new Interval(ends[0], ends[1]);
  }

  private static Trials trials(JsonParser in) throws IOException {
    require(in.getEmbeddedObject() instanceof Trials, in, "a list of trials");
    return (Trials) in.getEmbeddedObject();
  }

  private static void require(boolean fits, JsonParser in, String expected) throws IOException {
    if (!fits) {
      throw JsonMappingException.from(in, "expected " + expected);
    }
  }

  private interface Form<T> {
    T read(JsonParser in) throws IOException;
  }

  private static <T> JsonDeserializer<T> reader(Form<T> form, T empty) {
    return new JsonDeserializer<>() {
      @Override
      public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
        return form.read(in);
      }

      @Override
      public T getEmptyValue(DeserializationContext context) {
        return empty;
      }
    };
  }

  private static final class Ends extends StdConverter<Interval, double[]> {
    @Override
    public double[] convert(Interval interval) {
      return new double[] {interval.low(), interval.high()};
    }
  }

  private static final class FiniteNumbers extends JsonGeneratorDelegate {
    FiniteNumbers(JsonGenerator out) {
      super(out, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (Double.isFinite(value)) {
        super.writeNumber(value);
      } else {
        writeNull();
      }
    }

    @Override
    public void writeArray(double[] values, int offset, int length) throws IOException {
      writeStartArray();
      for (int i = offset; i < offset + length; i++) {
        writeNumber(values[i]);
      }
      writeEndArray();
    }
  }

  /**
   * Makes a field that is absent or null what the model calls unknown: null where JSpecify allows
   * that, and else NaN, 0, false or empty. A constant, a record or a required field has no such
   * value.
   */
  @SuppressWarnings("serial")
  private static final class Absences extends JacksonAnnotationIntrospector {
    @Override
    public JsonSetter.Value findSetterInfo(Annotated field) {
      if (!(field instanceof AnnotatedParameter parameter)
          || !parameter.getDeclaringClass().isRecord()) {
        return JsonSetter.Value.empty();
      }
      RecordComponent component =
          parameter.getDeclaringClass().getRecordComponents()[parameter.getIndex()];
      JavaType type = field.getType();
      boolean needed =
          (Boolean.TRUE.equals(hasRequiredMarker(parameter)) && !type.hasRawClass(double.class))
              || type.isEnumType()
              || (type.isRecordType() && !type.hasRawClass(Interval.class));
      return JsonSetter.Value.construct(
          component.getAnnotatedType().isAnnotationPresent(Nullable.class)
              ? Nulls.SKIP
              : needed ? Nulls.FAIL : Nulls.AS_EMPTY,
          type.isContainerType() && type.getContentType().hasRawClass(Double.class)
              ? Nulls.AS_EMPTY
              : Nulls.FAIL);
    }
  }
}
