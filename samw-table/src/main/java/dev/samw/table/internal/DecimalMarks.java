package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.file.DelimitedText;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Decides whether a column has decimal points or commas: by the user's setting, or else by its
/// numbers, or else by the rest of the table. A mark is 1 for a point, -1 for a comma, 0 if
/// unknown.
final class DecimalMarks {
  private static final int MAX_CACHED_CELLS = 100_000;

  private final Table table;
  private final List<List<Cell>> loaded;
  private final int specifiedMark;
  private final Map<Cell, NumberText> cache = new HashMap<>();
  private int tableMark;
  private boolean reported;

  DecimalMarks(Table table, List<List<Cell>> loaded) {
    this.table = table;
    this.loaded = loaded;
    specifiedMark = parseSpecifiedMark(table.options());
  }

  double[] parseColumn(List<Cell> cells, IntFunction<SourceLocation> location) {
    int mark = specifiedMark != 0 ? specifiedMark : inferMark(cells, location);
    return cells.stream()
        .map(this::parseNumber)
        .mapToDouble(number -> mark < 0 ? number.withComma() : number.withPoint())
        .toArray();
  }

  private static int parseSpecifiedMark(TableOptions options) {
    String mark = options.get(TableSetting.DECIMAL);
    if (mark == null) {
      return 0;
    }
    return switch (mark.strip().toLowerCase(Locale.ROOT)) {
      case "point", "dot", "period", "." -> 1;
      case "comma", "," -> -1;
      default -> throw options.rejectValue(TableSetting.DECIMAL, "point", "comma");
    };
  }

  private NumberText parseNumber(Cell cell) {
    return cache.size() < MAX_CACHED_CELLS
        ? cache.computeIfAbsent(cell, NumberText::of)
        : NumberText.of(cell);
  }

  private int inferMark(List<Cell> cells, IntFunction<SourceLocation> location) {
    int columnMark =
        Integer.signum(cells.stream().mapToInt(cell -> parseNumber(cell).impliedMark()).sum());
    if (columnMark != 0) {
      return columnMark;
    }
    int row =
        IntStream.range(0, cells.size())
            .filter(i -> parseNumber(cells.get(i)).isAmbiguous())
            .findFirst()
            .orElse(-1);
    if (row < 0) {
      return 0;
    }
    if (tableMark == 0) {
      tableMark = inferTableMark();
    }
    return tableMark != 0
        ? tableMark
        : inferByConvention(cells, cells.get(row), location.apply(row));
  }

  private int inferTableMark() {
    Stream<Cell> sampled =
        table.findValueColumns(i -> table.kind(i) == ColumnKind.NUMBER).stream()
            .flatMap(i -> table.layout().sample().stream().map(row -> row.get(i)));
    return Stream.concat(sampled, loaded.stream().flatMap(List::stream))
        .mapToInt(cell -> parseNumber(cell).impliedMark())
        .distinct()
        .sum();
  }

  /// Settles numbers that all look like 1,234 where only one way of writing them gives the file.
  private int inferByConvention(List<Cell> cells, Cell example, SourceLocation location) {
    NumberText number = parseNumber(example);
    int asThousands = Math.abs(number.withPoint()) > Math.abs(number.withComma()) ? 1 : -1;
    List<Cell> unambiguous =
        cells.stream()
            .filter(cell -> parseNumber(cell).isNumber() && !parseNumber(cell).isAmbiguous())
            .toList();
    int mark = 0;
    // Three fixed decimals would give 950,000, and free ones 1,2: so 950 and 1,200 are integers.
    if (unambiguous.stream().anyMatch(cell -> Math.abs(parseNumber(cell).withPoint()) >= 100)
        && unambiguous.stream().allMatch(cell -> Math.abs(parseNumber(cell).withPoint()) < 1000)
        && cells.stream()
            .anyMatch(cell -> parseNumber(cell).isAmbiguous() && cell.text().endsWith("0"))) {
      mark = asThousands;
    } else if (asThousands < 0
        && unambiguous.stream().allMatch(cell -> parseNumber(cell).withPoint() == 0)
        && table.source().origin() instanceof DelimitedText text
        && text.suggestsPoint()) {
      mark = 1;
    }
    TableOptions options = table.options();
    if (mark == 0) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              quote(example.text()),
              " is ambiguous: no other number shows whether it has decimals or a thousands separator.")
          .withRemedy(
              "Give ",
              options.format(TableSetting.DECIMAL, "point"),
              " to read it as ",
              Decimals.format(number.withPoint()),
              ", or ",
              options.format(TableSetting.DECIMAL, "comma"),
              " for ",
              Decimals.format(number.withComma()),
              ".")
          .at(location)
          .toException();
    }
    if (!reported) {
      reported = true;
      table.addNotice(
          location,
          quote(example.text()),
          " was read as ",
          Decimals.format(mark > 0 ? number.withPoint() : number.withComma()),
          ", and others like it. If that is wrong, give ",
          options.format(TableSetting.DECIMAL, mark > 0 ? "comma" : "point"),
          ".");
    }
    return mark;
  }
}
