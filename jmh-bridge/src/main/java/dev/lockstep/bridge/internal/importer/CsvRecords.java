package dev.lockstep.bridge.internal.importer;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;

/**
 * The records below a heading, as Commons CSV reads them from the rest of the file. A quote that a
 * remark opens would swallow the rows below it, so a reader can go on at any line.
 */
final class CsvRecords {
  private final List<String> lines;
  private final CsvHeading heading;
  private @Nullable CSVParser parser;
  private int start;

  CsvRecords(List<String> lines, CsvHeading heading) {
    this.lines = lines;
    this.heading = heading;
  }

  /** Returns the cells of the record that starts on this line, unless its quotes are broken. */
  Optional<List<String>> at(int line) throws IOException {
    if (parser == null || line != lastLine() + 1) {
      Iterable<Reader> rest =
          () -> lines.subList(line, lines.size()).stream().map(this::reader).iterator();
      parser = CsvHeading.format(heading.delimiter()).parse(new SequenceReader(rest));
      start = line;
    }
    try {
      return Optional.of(parser.iterator().next().toList());
    } catch (UncheckedIOException brokenQuotes) {
      parser = null;
      return Optional.empty();
    }
  }

  private Reader reader(String line) {
    return new StringReader(heading.prefix().strip(line) + "\n");
  }

  /** Returns the line on which the last record ended: a quoted parameter can hold line breaks. */
  int lastLine() {
    return parser == null ? start : start + (int) parser.getCurrentLineNumber() - 1;
  }
}
