package dev.lockstep.bridge.internal.read.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.read.entry.Entry;
import dev.lockstep.bridge.internal.read.entry.ResultFile;
import dev.lockstep.bridge.internal.read.input.Place;
import dev.lockstep.bridge.internal.read.input.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.Set;

/** Reads JMH's JSON: lists of benchmarks or single ones, one after another. */
public final class JsonReader {
  private JsonReader() {}

  /** Returns whether this JSON is a report.json of Lockstep's, or a list of them. */
  public static boolean isReport(Source source) throws IOException {
    return parse(
        source,
        in -> {
          if (in.parser().nextToken() == JsonToken.START_ARRAY) {
            in.parser().nextToken();
          }
          boolean object = in.parser().hasToken(JsonToken.START_OBJECT);
          while (object && in.nextField() && !in.parser().currentName().equals("primaryMetric")) {
            if (Set.of("formatVersion", "suites").contains(in.parser().currentName())) {
              return true;
            }
            in.parser().skipChildren();
          }
          return false;
        });
  }

  /** Reads the benchmarks. */
  public static ResultFile read(Source source) throws IOException {
    return parse(source, in -> read(source, in));
  }

  private static ResultFile read(Source source, JsonInput in) throws IOException {
    List<Entry> entries = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    in.parser().nextToken();
    do {
      collect(in, entries, faults);
    } while (nextResult(source, in));
    return ResultFile.checked(source.name(), entries, true, List.of(), faults);
  }

  /** Lists may lie within lists, which is how {@code jq -s .} joins files. */
  private static void collect(JsonInput in, List<Entry> entries, List<String> faults)
      throws IOException {
    if (in.parser().hasToken(JsonToken.START_ARRAY)) {
      while (in.nextElement()) {
        collect(in, entries, faults);
      }
    } else {
      entries.add(JsonBenchmark.read(in, faults));
    }
  }

  /** Moves to the next result. Other text may follow the last, if no benchmark is lost in it. */
  private static boolean nextResult(Source source, JsonInput in) throws IOException {
    long end = in.parser().currentLocation().getCharOffset();
    Place place = in.place();
    try (Reader reader = source.open()) {
      reader.skip(end);
      if (new Scanner(reader).findWithinHorizon("\\A[\\s\\[]*+\\{\\s*+\"", 4096) != null) {
        return in.parser().nextToken() != null;
      }
      if (source.holds("\"primaryMetric\"", end)) {
        throw place.refuse(
            "the JSON ends here, but more results follow in the text after it."
                + " Put each run in a file of its own.");
      }
      return false;
    }
  }

  private interface Body<T> {
    T read(JsonInput in) throws IOException;
  }

  private static <T> T parse(Source source, Body<T> body) throws IOException {
    try (JsonParser parser = JsonInput.FACTORY.createParser(source.open())) {
      try {
        return body.read(new JsonInput(source.name(), parser));
      } catch (JsonProcessingException e) {
        Place place = new Place(source.name(), parser.currentLocation().getLineNr());
        throw new InputException(place + ": " + describe(e), e);
      }
    }
  }

  private static String describe(JsonProcessingException e) {
    String detail =
        e.getOriginalMessage().replaceFirst("(?s)(, from `| \\(for | \\(start |: enable).*", "");
    if (e instanceof StreamConstraintsException) {
      return "the JSON passes a limit that no JMH result comes near: " + detail + ").";
    }
    return detail.contains("end-of-input")
        ? "the file is cut off in the middle of its JSON. Copy it again, or repeat the run."
        : "the JSON is broken or cut off: " + detail + ". Use the file that JMH wrote.";
  }
}
