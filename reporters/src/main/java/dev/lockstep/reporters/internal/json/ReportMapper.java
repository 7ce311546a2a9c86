package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.module.SimpleValueInstantiators;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets Jackson up for the model's records, which carry none of its annotations. */
public final class ReportMapper {
  static final JsonMapper JSON = create();

  private ReportMapper() {}

  /** Streams a report as JSON in UTF-8. */
  public static void write(Report report, OutputStream out) throws IOException {
    JSON.writer(new Indentation()).writeValue(out, report);
  }

  private static JsonMapper create() {
    SimpleModule module = ValueForms.module();
    module.setValueInstantiators(new Records());
    return JsonMapper.builder()
        // Unlike Double.toString, this gives the same digits on every JDK.
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .disable(DeserializationFeature.WRAP_EXCEPTIONS)
        .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .withCoercionConfigDefaults(
            coercion -> {
              for (CoercionInputShape shape : CoercionInputShape.values()) {
                coercion.setCoercion(shape, CoercionAction.Fail);
              }
            })
        .annotationIntrospector(new Fields())
        .addModule(module)
        .build();
  }

  @SuppressWarnings("serial")
  private static final class Fields extends NopAnnotationIntrospector {
    private static final Set<Class<?>> NULL_IS_NAN =
        Set.of(double.class, Double.class, Interval.class);

    /** Lets null stand only for a number that is not finite, or where the model allows it. */
    @Override
    public JsonSetter.Value findSetterInfo(Annotated field) {
      JavaType type = field.getType();
      return JsonSetter.Value.construct(
          RecordMaker.isNullable(field) ? Nulls.SKIP : nulls(type),
          type.isContainerType() ? nulls(type.getContentType()) : Nulls.DEFAULT);
    }

    private static Nulls nulls(JavaType type) {
      return NULL_IS_NAN.contains(type.getRawClass()) ? Nulls.AS_EMPTY : Nulls.FAIL;
    }

    @Override
    public String[] findEnumValues(
        MapperConfig<?> config, AnnotatedClass type, Enum<?>[] constants, String[] names) {
      return ValueForms.labels(type.getRawType());
    }

    @Override
    public @Nullable Object findDeserializer(Annotated field) {
      return field instanceof AnnotatedParameter parameter
              && RecordMaker.component(parameter).getName().equals(ReportReader.VERSION)
          ? new ReportReader.Version()
          : null;
    }
  }

  @SuppressWarnings("serial")
  private static final class Records extends SimpleValueInstantiators {
    @Override
    public ValueInstantiator findValueInstantiator(
        DeserializationConfig config, BeanDescription bean, ValueInstantiator canonical) {
      return bean.isRecordType() ? new RecordMaker(canonical) : canonical;
    }
  }
}
