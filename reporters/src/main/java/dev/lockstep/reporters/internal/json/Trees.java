package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TreeTraversingParser;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON into trees and binds them. A suite can hold millions of numbers, so its trials and
 * samples go into the tree as packed arrays.
 */
final class Trees {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** What is wrong with the value at a place in the file. */
  static final class Fault extends IOException {
    private static final long serialVersionUID = 1;

    final JsonPointer place;

    Fault(JsonPointer place, @Nullable String cause) {
      super(cause);
      this.place = place;
    }
  }

  private Trees() {}

  /** Returns the value at the parser's position. */
  static JsonNode parse(JsonParser in) throws IOException {
    if (in.isExpectedStartObjectToken()) {
      ObjectNode object = NODES.objectNode();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        object.set(name, in.nextToken() == JsonToken.START_ARRAY ? list(name, in) : parse(in));
      }
      return object;
    }
    if (in.isExpectedStartArrayToken()) {
      return list("", in);
    }
    if (in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
      // Tools without an integer type write 3.0 for 3.
      double value = in.getDoubleValue();
      return Double.compare(value, (double) (long) value) == 0
          ? NODES.numberNode((long) value)
          : NODES.numberNode(value);
    }
    return switch (in.currentToken()) {
      case VALUE_NUMBER_INT -> NODES.numberNode(in.getLongValue());
      case VALUE_STRING -> NODES.textNode(in.getText());
      case VALUE_NULL -> NODES.nullNode();
      default -> NODES.booleanNode(in.getBooleanValue());
    };
  }

  private static JsonNode list(String name, JsonParser in) throws IOException {
    if (name.equals("trials")) {
      return NODES.pojoNode(trials(in));
    }
    if (name.equals("samples") || name.equals("rawSamples")) {
      return NODES.pojoNode(ReportMapper.numbers(in));
    }
    ArrayNode list = NODES.arrayNode();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      list.add(parse(in));
    }
    return list;
  }

  private static Trials trials(JsonParser in) throws IOException {
    Trials.Builder trials = new Trials.Builder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      Trial trial = bind(parse(in), Trial.class, in);
      try {
        trials.add(trial);
      } catch (IllegalArgumentException e) {
        throw new Fault(in.getParsingContext().pathAsPointer(), e.getMessage());
      }
    }
    return trials.build();
  }

  /** Binds the tree that the parser has just passed. */
  static <T> T bind(JsonNode tree, Class<T> type, JsonParser passed) throws IOException {
    // A parser without a codec hands the packed arrays on as they are.
    try (JsonParser nodes = new TreeTraversingParser(tree.isNull() ? NODES.arrayNode() : tree)) {
      return ReportMapper.JSON.readValue(nodes, type);
    } catch (JsonMappingException e) {
      JsonPointer place = passed.getParsingContext().pathAsPointer();
      for (JsonMappingException.Reference step : e.getPath()) {
        place =
            step.getFieldName() == null
                ? place.appendIndex(Math.max(0, step.getIndex()))
                : place.appendProperty(step.getFieldName());
      }
      throw new Fault(place, e.getOriginalMessage());
    }
  }
}
