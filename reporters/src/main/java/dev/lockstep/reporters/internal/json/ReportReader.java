package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads one {@code report.json}, and says in which line and why if it cannot. */
public final class ReportReader {
  static final String VERSION = "formatVersion";

  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final String USE_ORIGINAL = "Use the report.json as Lockstep wrote it.";

  private final JsonParser in;
  private final String fileName;
  private boolean versionSeen;

  private ReportReader(JsonParser in, String fileName) {
    this.in = in;
    this.fileName = fileName;
  }

  /** Reads bytes in UTF-8, UTF-16 or UTF-32, which Jackson tells from the first four. */
  public static Report read(InputStream bytes, String fileName) throws IOException {
    try (JsonParser in = ReportMapper.JSON.createParser(bytes)) {
      return new ReportReader(in, fileName).read(false).get(0);
    }
  }

  public static Report read(Reader text, String fileName) throws IOException {
    return read(text, fileName, false).get(0);
  }

  /** Reads one report, or a list of one or more, as {@code jq -s .} makes it. */
  public static List<Report> readAll(Reader text, String fileName) throws IOException {
    return read(text, fileName, true);
  }

  private static List<Report> read(Reader text, String fileName, boolean listAllowed)
      throws IOException {
    PushbackReader unmarked = new PushbackReader(text);
    int first = unmarked.read();
    if (first >= 0 && first != BYTE_ORDER_MARK) {
      unmarked.unread(first);
    }
    try (JsonParser in = ReportMapper.JSON.createParser(unmarked)) {
      return new ReportReader(in, fileName).read(listAllowed);
    }
  }

  private List<Report> read(boolean listAllowed) throws IOException {
    try {
      if (in.nextToken() == null) {
        throw fault("the file is empty. " + USE_ORIGINAL);
      }
      List<Report> reports = new ArrayList<>();
      boolean list = listAllowed && in.hasToken(JsonToken.START_ARRAY);
      if (list) {
        in.nextToken();
      }
      do {
        reports.add(bind());
      } while (list && in.nextToken() != JsonToken.END_ARRAY);
      if (in.nextToken() != null) {
        throw fault(
            "more follows the end of the report. Keep one report in a file; lockstep merge joins shards.");
      }
      return reports;
    } catch (JsonProcessingException e) {
      throw fault(syntaxFault(e) + ". " + USE_ORIGINAL);
    } catch (CharConversionException | CharacterCodingException e) {
      throw fault("the text is not valid in its encoding. Save the file as UTF-8.");
    }
  }

  private String syntaxFault(JsonProcessingException e) {
    String cause = e.getOriginalMessage();
    if (cause.contains("end-of-input")) {
      return "the file is cut off";
    }
    if (cause.contains("Invalid UTF-8")) {
      return "the text is not UTF-8";
    }
    // What follows in Jackson's message is advice to programmers.
    return "the file is cut off or is not valid JSON: "
        + cause.split(": was expecting|: expected|: enable| \\(for |, from `", 2)[0];
  }

  private Report bind() throws IOException {
    InputException foreign =
        fault("this is not a Lockstep report: it has no " + VERSION + ". " + USE_ORIGINAL);
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      throw foreign;
    }
    int depth = in.getParsingContext().getNestingDepth();
    versionSeen = false;
    String cause;
    try {
      return ReportMapper.JSON.readerFor(Report.class).withAttribute(VERSION, this).readValue(in);
    } catch (MismatchedInputException e) {
      cause = ValueForms.mismatch(in, Objects.requireNonNullElse(e.getTargetType(), Object.class));
    } catch (ValueInstantiationException e) {
      cause =
          e.getCause() instanceof IllegalArgumentException refusal
              ? refusal.getMessage()
              : e.getOriginalMessage();
    } catch (IllegalArgumentException e) {
      cause = e.getMessage();
    }
    String place = in.getParsingContext().pathAsPointer().toString();
    InputException damaged =
        fault((place.isEmpty() ? "" : "at " + place + ": ") + cause + ". " + USE_ORIGINAL);
    throw versionSeen || place.endsWith("/" + VERSION) || findVersion(depth) ? damaged : foreign;
  }

  /** Checks the format version as soon as it is read, while the parser is in its line. */
  static final class Version extends JsonDeserializer<Integer> {
    @Override
    public Integer deserialize(JsonParser in, DeserializationContext context) throws IOException {
      int version = context.readValue(in, int.class);
      ((ReportReader) context.getAttribute(VERSION)).checkVersion(version);
      return version;
    }
  }

  /** A newer version explains any other fault, and a tool may have sorted it behind one. */
  private boolean findVersion(int depth) throws IOException {
    while (in.getParsingContext().getNestingDepth() >= depth) {
      if (in.nextToken() == JsonToken.FIELD_NAME
          && in.getParsingContext().getNestingDepth() == depth
          && in.currentName().equals(VERSION)) {
        checkVersion(in.nextIntValue(Report.FORMAT_VERSION));
        return true;
      }
    }
    return false;
  }

  private void checkVersion(int version) {
    versionSeen = true;
    if (version > Report.FORMAT_VERSION) {
      throw fault(
          "the report has format version "
              + version
              + ", but this Lockstep reads up to version "
              + Report.FORMAT_VERSION
              + ". Use a newer Lockstep.");
    }
    if (version < 1) {
      throw fault("there is no format version " + version + ". " + USE_ORIGINAL);
    }
  }

  private InputException fault(String causeAndFix) {
    return new InputException(
        fileName + ", line " + Math.max(1, in.currentLocation().getLineNr()) + ": " + causeAndFix);
  }
}
