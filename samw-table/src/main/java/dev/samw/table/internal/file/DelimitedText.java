package dev.samw.table.internal.file;

import static dev.samw.table.internal.message.TableMessages.createReadError;
import static dev.samw.table.internal.message.TableMessages.createRejection;
import static java.nio.charset.CodingErrorAction.REPLACE;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.cell.RowSource;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.options.TableLimits;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BOMInputStream;

/// A CSV or TSV file, decoded strictly: by its byte-order mark, or else by the user's setting, or
/// else as UTF-8.
///
/// @param declared whether its first line names the separator, as `sep=;` does
public record DelimitedText(
    Path file, Charset charset, TableOptions options, char separator, boolean declared)
    implements RowSource {
  /// A Unicode noncharacter, which no text holds.
  private static final String NONCHARACTER = "\uFFFF";

  /// The separator of a table with one column.
  private static final char NO_SEPARATOR = NONCHARACTER.charAt(0);

  /// In order of preference, since a comma is the likeliest to be part of a cell.
  private static final String SEPARATORS = "\t;|,";

  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=([^\"\r\n])\"?[\t;, ]*[\r\n]", Pattern.CASE_INSENSITIVE);
  private static final int SAMPLE_ROWS = 60;
  private static final int SAMPLE_COLUMNS = 20;

  /// Finds the separator that splits the first rows most evenly, and into the most values.
  static DelimitedText open(Path file, byte[] head, TableOptions options) throws IOException {
    Charset charset = selectCharset(head, options);
    String start = new String(head, charset).replace("\uFEFF", "");
    if (start.chars().filter(c -> c > 0 && c < '\t').count() > start.length() / 100
        || start.stripLeading().matches("(?is)(?:<[?!]|<html|<table|%PDF|\\[?\\s*\\{\\s*\").*")) {
      throw createRejection(
          file, "this is not a table in CSV, TSV, xlsx, xls or ods.", "Save it as one of those.");
    }
    DelimitedText best = new DelimitedText(file, charset, options, NO_SEPARATOR, false);
    // ASCII in UTF-16 is valid UTF-8, with a NUL beside each character.
    if (start.lines().findFirst().orElse("").contains("\0")) {
      throw best.createEncodingError(1);
    }
    Matcher declaration = DECLARATION.matcher(start);
    if (declaration.lookingAt()) {
      return new DelimitedText(file, charset, options, declaration.group(1).charAt(0), true);
    }
    double bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      DelimitedText candidate =
          new DelimitedText(file, charset, options, SEPARATORS.charAt(i), false);
      double score = candidate.scoreSeparator();
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static Charset selectCharset(byte[] head, TableOptions options) throws IOException {
    String name = Objects.requireNonNullElse(options.get(TableSetting.ENCODING), "UTF-8");
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(head)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get()) {
      // Python's names `latin-1` and `utf-8-sig` are accepted too.
      Charset specified = Charset.forName(name.strip().replaceAll("(?i)(?<=^latin)-|-sig$", ""));
      return in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : specified;
    } catch (IllegalArgumentException _) {
      throw options.rejectValue(
          TableSetting.ENCODING, "utf-8", "utf-16", "windows-1252", "shift_jis");
    }
  }

  /// Whether the file's form suggests a country that writes a decimal point.
  public boolean suggestsPoint() {
    return separator == ',' || separator == NO_SEPARATOR;
  }

  @Override
  public SourceLocation location() {
    return SourceLocation.of(file);
  }

  @Override
  public SourceLocation location(int line) {
    return new SourceLocation(file + ":" + line, file.toString(), line, 0, "");
  }

  @Override
  public void read(Predicate<Row> reader) {
    read(reader, false);
  }

  private void read(Predicate<Row> reader, boolean sampling) {
    int line = 0;
    try (BufferedReader text = Files.newBufferedReader(file, charset);
        CsvReader<CsvRecord> records = openRecords(text, sampling)) {
      for (CsvRecord record : records) {
        line = (int) record.getStartingLineNumber();
        List<Cell> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(Cell.of(record.getField(i)));
        }
        Row row = new Row(line, cells);
        if (row.width() > 0 && !(declared && line == 1) && !reader.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      if (!sampling) {
        throw createParseError(line + 1, e);
      }
    } catch (IOException | UncheckedIOException e) {
      throw e instanceof CharacterCodingException
              || e.getCause() instanceof CharacterCodingException
          ? createEncodingError(findMalformedLine())
          : createReadError(file, e);
    }
  }

  /// Returns the first line with undecodable bytes. The decoder reads ahead of the CSV parser, so
  /// the parser's line number would be too low.
  private int findMalformedLine() {
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(REPLACE)
            .onUnmappableCharacter(REPLACE)
            .replaceWith(NONCHARACTER);
    try (var text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), decoder))) {
      return 1 + (int) text.lines().takeWhile(line -> !line.contains(NONCHARACTER)).count();
    } catch (IOException | UncheckedIOException e) {
      throw createReadError(file, e);
    }
  }

  private InvalidInputException createEncodingError(int line) {
    Message alternative =
        options.syntax() == TableOptions.Syntax.NONE
            ? Message.EMPTY
            : Message.of(
                ", or name its encoding, as in ",
                options.formatAlternatives(
                    TableSetting.ENCODING,
                    "windows-1252",
                    "windows-1251",
                    "shift_jis",
                    "utf-16le"));
    return DiagnosticMessage.of(Code.UNREADABLE_FILE, "the text is not ", charset.name(), ".")
        .withRemedy("Save the file as UTF-8", alternative, ".")
        .at(location(line))
        .toException();
  }

  private CsvReader<CsvRecord> openRecords(BufferedReader text, boolean sampling)
      throws IOException {
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .skipEmptyLines(false)
        .allowUnclosedQuote(sampling)
        .trimWhitespacesAroundQuotes(true)
        .maxBufferSize(2 * TableLimits.MAX_ROW_CHARACTERS)
        .build(
            CsvRecordHandler.of(limits ->
                limits
                    .maxFields(sampling ? TableLimits.MAX_ROW_CHARACTERS : TableLimits.MAX_COLUMNS)
                    .maxFieldSize(TableLimits.MAX_ROW_CHARACTERS)
                    .maxRecordSize(TableLimits.MAX_ROW_CHARACTERS)),
            text);
  }

  private InvalidInputException createParseError(int line, CsvParseException cause) {
    return DiagnosticMessage.of(
            Code.INVALID_TABLE,
            "the row has a quote that is not closed where its cell ends, or is past the limit of ",
            Decimals.formatCount(TableLimits.MAX_COLUMNS),
            " columns or ",
            Decimals.formatCount(TableLimits.MAX_ROW_CHARACTERS),
            " characters.")
        .withRemedy("Inside a quoted cell, write a quote twice.")
        .at(location(line))
        .toException(cause);
  }

  private double scoreSeparator() {
    List<Row> rows = new ArrayList<>();
    read(
        row ->
            rows.add(row)
                && rows.size() < SAMPLE_ROWS
                && row.cells().size() <= TableLimits.MAX_COLUMNS,
        true);
    List<Row> split = rows.stream().filter(row -> row.cells().size() > 1).toList();
    if (split.isEmpty() || isOneColumn(rows)) {
      return 0;
    }
    long even =
        split.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
            .values()
            .stream()
            .reduce(0L, Math::max);
    double values =
        split.stream()
            .flatMap(row -> row.cells().stream().limit(SAMPLE_COLUMNS))
            .mapToInt(cell -> ColumnKind.of(cell) == ColumnKind.TEXT ? 0 : 1)
            .average()
            .orElse(0);
    return even * (1 + values);
  }

  /// Whether most rows are one number each, such as 1,5, under a name that is not split.
  private boolean isOneColumn(List<Row> rows) {
    List<Boolean> numbers = rows.stream().map(this::isOneNumber).toList();
    int first = numbers.indexOf(true);
    return first > 0
        && rows.get(first - 1).cells().size() == 1
        && 2 * numbers.stream().filter(number -> number).count() > rows.size() - first;
  }

  private boolean isOneNumber(Row row) {
    String joined =
        row.cells().stream().map(Cell::text).collect(Collectors.joining(String.valueOf(separator)));
    return NumberText.of(Cell.of(joined)).isNumber();
  }
}
