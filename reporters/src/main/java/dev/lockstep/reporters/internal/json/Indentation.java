package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.lockstep.analysis.model.Trial;
import java.io.IOException;

/** Gives each field a line, but keeps a trial or an array of plain values on one. */
final class Indentation extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;

  private int depth;
  private int objectsOpenInTrial;
  private boolean arrayHoldsObjects;

  @Override
  public void writeStartObject(JsonGenerator out) throws IOException {
    if (out.getOutputContext().getParent().inArray()) {
      newLine(out);
    }
    if (objectsOpenInTrial > 0 || out.currentValue() instanceof Trial) {
      objectsOpenInTrial++;
    }
    depth++;
    out.writeRaw('{');
  }

  @Override
  public void beforeObjectEntries(JsonGenerator out) throws IOException {
    newLine(out);
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(objectsOpenInTrial > 0 ? ":" : ": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    newLine(out);
  }

  @Override
  public void writeEndObject(JsonGenerator out, int entries) throws IOException {
    depth--;
    if (entries > 0) {
      newLine(out);
    }
    objectsOpenInTrial = Math.max(0, objectsOpenInTrial - 1);
    arrayHoldsObjects = true;
    out.writeRaw(depth == 0 ? "}\n" : "}");
  }

  @Override
  public void writeStartArray(JsonGenerator out) throws IOException {
    depth++;
    arrayHoldsObjects = false;
    out.writeRaw('[');
  }

  @Override
  public void writeEndArray(JsonGenerator out, int values) throws IOException {
    depth--;
    if (arrayHoldsObjects) {
      newLine(out);
    }
    out.writeRaw(']');
  }

  private void newLine(JsonGenerator out) throws IOException {
    if (objectsOpenInTrial == 0) {
      out.writeRaw("\n" + "  ".repeat(depth));
    }
  }
}
