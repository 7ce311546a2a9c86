package dev.lockstep.bridge.internal.read.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.lockstep.bridge.internal.read.input.Place;
import java.io.IOException;

/** A streaming parser whose faults name the file and the line. */
record JsonInput(String file, JsonParser parser) {

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(64)
                  .maxStringLength(1_000_000)
                  .build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  Place place() {
    return new Place(file, parser.currentTokenLocation().getLineNr());
  }

  /** Refuses the file unless the current token is this one. */
  void expect(JsonToken token, String what) {
    if (!parser.hasToken(token)) {
      throw place().refuse("this is not a JMH result: expected " + what + ".");
    }
  }

  /** Moves to the value of the object's next field, and returns false at the object's end. */
  boolean nextField() throws IOException {
    return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
  }

  /** Takes a field's name while the parser is at its value. */
  interface Field {
    void read(String name) throws IOException;
  }

  /** Reads each field of the current object. Null and an empty list count as empty. */
  void fields(Field field) throws IOException {
    if (parser.hasToken(JsonToken.VALUE_NULL)
        || (parser.hasToken(JsonToken.START_ARRAY) && !nextElement())) {
      return;
    }
    expect(JsonToken.START_OBJECT, "an object");
    while (nextField()) {
      field.read(parser.currentName());
    }
  }

  /** Moves to the array's next element, and returns false at the array's end. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Returns the current value as a number. JMH writes those that are not finite as strings. */
  double number() throws IOException {
    if (parser.currentToken().isNumeric()) {
      return parser.getDoubleValue();
    }
    String text = parser.getText();
    if (text.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?")) {
      return Double.parseDouble(text);
    }
    if (text.matches("NaN|null|[+-]?(INF|Infinity)")) {
      return Double.NaN;
    }
    throw place().refuse("expected a number, but found \"" + text + "\".");
  }

  int count() throws IOException {
    double value = parser.hasToken(JsonToken.VALUE_NULL) ? 0 : number();
    if (value < 0 || value != (int) value) {
      throw place().refuse(parser.currentName() + " must be a whole number, 0 or more.");
    }
    return (int) value;
  }

  /** Returns the current value as text, which is empty for null. */
  String text() throws IOException {
    if (!parser.currentToken().isScalarValue()) {
      throw place().refuse("this is not a JMH result: expected text, not a list or an object.");
    }
    return parser.getValueAsString("");
  }
}
