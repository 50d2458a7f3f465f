package org.entasis.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of comma-separated values, in which a spreadsheet takes no text for a formula. */
public final class Csv {
  private final StringWriter text = new StringWriter();
  private final CsvWriter writer =
      CsvWriter.builder().lineDelimiter(LineDelimiter.LF).autoFlush(true).build(text);

  /** Adds a row of some cells and then some more. Null is an empty cell. */
  public void row(
      Stream<? extends @Nullable Object> first, Stream<? extends @Nullable Object> more) {
    writer.writeRecord(Stream.concat(first, more).map(Csv::cell).toList());
  }

  /** An apostrophe marks text. Spreadsheets of some locales also start a cell after a semicolon. */
  private static String cell(@Nullable Object value) {
    String cell = Objects.toString(value, "").replaceAll("\\p{Cc}", " ");
    return cell.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")
        ? cell
        : cell.replaceAll("^(?=\\s*[-+=@])|;(?=[\\s\"]*[-+=@])", "$0'");
  }

  public String text() {
    return text.toString();
  }
}
