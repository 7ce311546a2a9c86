package dev.lockstep.bridge.internal.importer;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.Set;
import org.apache.commons.io.function.IOFunction;

/**
 * Reads JMH's JSON, one result at a time: lists of benchmarks or single ones, one after another.
 */
final class JsonReader {
  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder().maxNestingDepth(64).maxStringLength(1_000_000).build();

  private static final JsonMapper JSON =
      JsonMapper.builder(JsonFactory.builder().streamReadConstraints(LIMITS).build())
          .enable(
              StreamReadFeature.STRICT_DUPLICATE_DETECTION,
              StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(DeserializationFeature.ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .visibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.NON_PRIVATE)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.SKIP, Nulls.FAIL))
          .addHandler(new Infinity())
          .build();

  private JsonReader() {}

  /** JMH writes an infinite number as "+INF", which Jackson knows only without the sign. */
  private static final class Infinity extends DeserializationProblemHandler {
    @Override
    public Object handleWeirdStringValue(
        DeserializationContext context, Class<?> type, String text, String failure) {
      return text.matches("\\+(INF|Infinity)") ? Double.POSITIVE_INFINITY : NOT_HANDLED;
    }
  }

  /** Returns whether this JSON is a report.json of Lockstep's, or a list of them. */
  static boolean isReport(Source source) throws IOException {
    return parse(
        source,
        in -> {
          if (in.nextToken() == JsonToken.START_ARRAY) {
            in.nextToken();
          }
          boolean object = in.isExpectedStartObjectToken();
          while (object
              && in.nextFieldName() != null
              && !in.currentName().equals("primaryMetric")) {
            if (Set.of("formatVersion", "suites").contains(in.currentName())) {
              return true;
            }
            in.nextToken();
            in.skipChildren();
          }
          return false;
        });
  }

  /** Reads the benchmarks. */
  static ResultFile read(Source source) throws IOException {
    return parse(source, in -> read(source, in));
  }

  private static ResultFile read(Source source, JsonParser in) throws IOException {
    List<Entry> entries = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    // Lists may lie within lists, which is how "jq -s ." joins files.
    do {
      in.nextToken();
      if (!in.hasToken(JsonToken.START_ARRAY) && !in.hasToken(JsonToken.END_ARRAY)) {
        Place place = new Place(source.name(), in.currentTokenLocation().getLineNr());
        if (!in.isExpectedStartObjectToken()) {
          throw place.refuse(
              "this is not a JMH result: expected an object with \"benchmark\" and \"primaryMetric\".");
        }
        entries.add(JSON.readValue(in, JsonBenchmark.class).toEntry(place, faults));
      }
    } while (!in.getParsingContext().inRoot() || moreFollows(source, in));
    return ResultFile.checked(source.name(), entries, true, List.of(), faults);
  }

  /** Other text may follow the last result, if no benchmark is lost in it. */
  private static boolean moreFollows(Source source, JsonParser in) throws IOException {
    long end = in.currentLocation().getCharOffset();
    try (Reader reader = source.open()) {
      reader.skip(end);
      if (new Scanner(reader).findWithinHorizon("\\A[\\s\\[]*+\\{\\s*+\"", 4096) != null) {
        return true;
      }
    }
    if (source.holds("\"primaryMetric\"", end)) {
      throw new Place(source.name(), in.currentLocation().getLineNr())
          .refuse(
              "the JSON ends here, but more results follow in the text after it."
                  + " Put each run in a file of its own.");
    }
    return false;
  }

  private static <T> T parse(Source source, IOFunction<JsonParser, T> body) throws IOException {
    try (JsonParser in = JSON.createParser(source.open())) {
      try {
        return body.apply(in);
      } catch (JsonProcessingException e) {
        Place place = new Place(source.name(), in.currentLocation().getLineNr());
        throw new InputException(place + ": " + describe(e, in), e);
      }
    }
  }

  private static String describe(JsonProcessingException e, JsonParser in) {
    String detail =
        e.getOriginalMessage().replaceFirst("(?s)(, from `| \\(for | \\(start |: enable).*", "");
    if (e.getCause() instanceof JsonProcessingException cause) {
      return describe(cause, in);
    }
    if (e instanceof StreamConstraintsException) {
      return "the JSON passes a limit that no JMH result comes near: " + detail + ").";
    }
    if (e instanceof JsonMappingException) {
      return "this is not a JMH result, at %s: %s. Use the file that JMH wrote."
          .formatted(in.getParsingContext().pathAsPointer(), detail);
    }
    return detail.contains("end-of-input")
        ? "the file is cut off in the middle of its JSON. Copy it again, or repeat the run."
        : "the JSON is broken or cut off: " + detail + ". Use the file that JMH wrote.";
  }
}
