package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.io.OutputStream;

/** Streams a report as JSON in UTF-8. */
public final class ReportWriter {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          // Unlike Double.toString, this gives the same digits on every JDK.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .addModule(
              new SimpleModule()
                  .addSerializer(double.class, serializer(ReportWriter::number))
                  .addSerializer(Double.class, serializer(ReportWriter::number))
                  .addSerializer(double[].class, serializer(ReportWriter::numbers))
                  .addSerializer(
                      Interval.class,
                      serializer(
                          (Interval ends, JsonGenerator out) ->
                              numbers(new double[] {ends.low(), ends.high()}, out)))
                  .addSerializer(
                      Enum.class,
                      serializer(
                          (Object constant, JsonGenerator out) ->
                              out.writeString(Labels.of((Enum<?>) constant)))))
          .build();

  private interface Form<T> {
    void write(T value, JsonGenerator out) throws IOException;
  }

  private ReportWriter() {}

  public static void write(Report report, OutputStream out) throws IOException {
    MAPPER.writer(new Layout()).writeValue(out, report);
  }

  private static void number(double value, JsonGenerator out) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(value);
    } else {
      out.writeNull();
    }
  }

  private static void numbers(double[] values, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (double value : values) {
      number(value, out);
    }
    out.writeEndArray();
  }

  private static <T> JsonSerializer<T> serializer(Form<T> form) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        form.write(value, out);
      }
    };
  }
}
