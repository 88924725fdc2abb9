package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.formatNotice;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.MappedRows;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.cell.RowSource;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.DateColumn;
import dev.samw.table.internal.date.DateText;
import dev.samw.table.internal.date.EpochDays;
import dev.samw.table.internal.file.TableFile;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.layout.DateParts;
import dev.samw.table.internal.layout.TableLayout;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/// A table in a text file or a workbook, whose header has been found. Opening it reads the first
/// rows, and [#load] then streams the rest, keeping only the columns asked for.
public final class Table {
  private static final int MIN_REPETITIONS = 4;

  private final RowSource source;
  private final TableLayout layout;
  private final TableOptions options;
  private final List<Message> notices;
  private final List<String> names;
  private final List<String> normalizedNames;
  private final OptionalInt dateColumn;

  private Table(
      RowSource source, List<String> requested, TableOptions options, List<Message> notices) {
    this.source = source;
    this.options = options;
    this.notices = notices;
    layout = TableLayout.of(source, requested);
    names =
        IntStream.range(0, layout.kinds().size())
            .mapToObj(i -> layout.header().get(i).text())
            .toList();
    normalizedNames = names.stream().map(TableKeywords::normalizeName).toList();
    reportSkipped(layout.skipped(), "around the column names");
    if (layout.header().texts().allMatch(name -> NumberText.of(Cell.of(name)).isNumber())) {
      addNotice(location(layout.header().line()), "these numbers were taken as column names.");
    }
    dateColumn = findDateColumn(requested.stream().map(TableKeywords::normalizeName).toList());
  }

  /// Opens a table.
  ///
  /// @param requested columns that the user has named, which help to find the sheet and the header
  public static Table open(Path file, List<String> requested, TableOptions options) {
    return open(file, requested, options, UnaryOperator.identity());
  }

  /// Like [#open], for a table whose cells say true or false. They read as 1 and 0.
  public static Table openBooleans(Path file, List<String> requested, TableOptions options) {
    return open(
        file,
        requested,
        options,
        source ->
            new MappedRows(
                source,
                row ->
                    new Row(row.line(), row.cells().stream().map(Table::convertBoolean).toList())));
  }

  private static Cell convertBoolean(Cell cell) {
    return TableKeywords.parseBoolean(cell.text())
        .map(value -> Cell.of(value ? "1" : "0"))
        .orElse(cell);
  }

  private static Table open(
      Path file, List<String> requested, TableOptions options, UnaryOperator<RowSource> reading) {
    List<Message> notices = new ArrayList<>();
    RowSource source = reading.apply(TableFile.open(file, requested, options, notices));
    Table table = new Table(source, requested, options, new ArrayList<>(notices));
    // A model may rely on the order of its file's rows, which only a column of dates changes.
    boolean undated =
        table.dateColumn.isEmpty()
            && options.get(TableSetting.DATE) == null
            && options.syntax() != TableOptions.Syntax.MODEL_KEYS;
    DateParts parts = undated ? DateParts.of(table.normalizedNames, table.layout) : null;
    if (parts == null) {
      return table;
    }
    Table dated = new Table(new MappedRows(source, parts::joinDate), requested, options, notices);
    dated.addFileNotice(
        "the dates were put together from ",
        formatList(parts.columns().stream().map(table.names::get).toList()),
        ".");
    return dated;
  }

  /// The file, and the sheet if there is one.
  public SourceLocation location() {
    return source.location();
  }

  /// The name of each column, which may be empty.
  public List<String> names() {
    return names;
  }

  public ColumnKind kind(int column) {
    return layout.kinds().get(column);
  }

  /// The column that dates the rows: the one that the user named, or else the likeliest.
  public OptionalInt dateColumn() {
    return dateColumn;
  }

  /// Whether the user said that no column holds dates.
  public boolean isDateDisabled() {
    return "none".equalsIgnoreCase(options.get(TableSetting.DATE));
  }

  /// What has been left out or assumed so far.
  public List<Message> notices() {
    return List.copyOf(notices);
  }

  /// The column of a name. Case and spacing count only where two names differ in nothing else.
  public int findColumn(String name) {
    int[] found = findIndices(names, name);
    if (found.length == 0) {
      found = findIndices(normalizedNames, TableKeywords.normalizeName(name));
    }
    SourceLocation location = location(layout.header().line());
    if (found.length == 0) {
      throw DiagnosticMessage.of(Code.UNKNOWN_NAME, "there is no column ", quote(name), ".")
          .withRemedy(
              Spelling.findNearest(name, names)
                  .map(near -> "Did you mean " + quote(near) + "? ")
                  .orElse(""),
              "The columns are ",
              formatList(layout.header().texts().toList()),
              ".")
          .at(location)
          .toException();
    }
    if (found.length > 1
        && IntStream.range(found[0], found[1])
            .anyMatch(i -> names.get(i).isEmpty() && kind(i) == ColumnKind.EMPTY)) {
      addNotice(
          location, quote(name), " was read from the first of the tables that stand side by side.");
    } else if (found.length > 1) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              "columns %s and %s are both named %s."
                  .formatted(found[0] + 1, found[1] + 1, quote(name)))
          .withRemedy("Rename one of them.")
          .at(location)
          .toException();
    }
    return found[0];
  }

  /// Reads all rows of data, with their dates.
  ///
  /// @param numbers the columns to be read as numbers
  /// @param texts the columns to be read as text
  public TableRows load(List<Integer> numbers, List<Integer> texts) {
    return new RowLoader(this, numbers, texts).load();
  }

  /// The columns whose names are dates, as where each row is an item.
  public List<Integer> findDatedColumns() {
    List<Integer> dated = findColumnsByNameKind(ColumnKind.DATE);
    List<Integer> numbered = findColumnsByNameKind(ColumnKind.NUMBER);
    return dated.isEmpty()
            && dateColumn.isEmpty()
            && DateText.areEvenlySpacedDates(numbered.stream().map(names::get).toList())
        ? numbered
        : dated;
  }

  private List<Integer> findColumnsByNameKind(ColumnKind kind) {
    return findColumns(column -> ColumnKind.of(layout.header().get(column)) == kind);
  }

  /// Returns the indices of the columns that satisfy `condition`.
  public List<Integer> findColumns(IntPredicate condition) {
    return IntStream.range(0, names.size()).filter(condition).boxed().toList();
  }

  /// Like [#findColumns], without the column of dates.
  public List<Integer> findValueColumns(IntPredicate condition) {
    return findColumns(column -> column != dateColumn.orElse(-1) && condition.test(column));
  }

  /// The dates of [#findDatedColumns].
  public EpochDays parseColumnDates() {
    List<Cell> cells = findDatedColumns().stream().map(layout.header()::get).toList();
    return new DateColumn(cells, _ -> location(layout.header().line()), options, this::addNotice)
        .toEpochDays();
  }

  /// Whether a column's first rows hold few different values, as one of stores or sizes does.
  public boolean isCategorical(int column) {
    return MIN_REPETITIONS * layout.sample().stream().map(row -> row.get(column)).distinct().count()
        <= layout.sample().size();
  }

  RowSource source() {
    return source;
  }

  TableLayout layout() {
    return layout;
  }

  TableOptions options() {
    return options;
  }

  SourceLocation location(int line) {
    return source.location(line);
  }

  /// Adds to the [#notices].
  public void addNotice(SourceLocation location, Object... parts) {
    addNotice(formatNotice(location, parts));
  }

  /// Adds a notice that concerns no single row.
  public void addFileNotice(Object... parts) {
    addNotice(location(), parts);
  }

  public void addNotice(Message notice) {
    if (!notices.contains(notice)) {
      notices.add(notice);
    }
  }

  void reportSkipped(List<Row> rows, String reason) {
    if (!rows.isEmpty()) {
      reportSkipped(rows.get(0), rows.size(), reason);
    }
  }

  void reportSkipped(Row first, int count, String reason) {
    addNotice(
        location(first.line()),
        "left out " + formatCount(count, "row") + " " + reason,
        count == 1 ? ": " : ", starting with ",
        quote(String.join(" ", first.texts().toList())) + ".");
  }

  private static int[] findIndices(List<String> names, String name) {
    return IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name)).toArray();
  }

  private OptionalInt findDateColumn(List<String> requested) {
    String named = options.get(TableSetting.DATE);
    if (named != null) {
      return isDateDisabled() ? OptionalInt.empty() : OptionalInt.of(findColumn(named));
    }
    List<Integer> found =
        findColumns(c -> !requested.contains(normalizedNames.get(c)) && holdsDates(c));
    for (int column : found) {
      if (normalizedNames.get(column).equals("date")) {
        return OptionalInt.of(column);
      }
    }
    if (found.isEmpty()) {
      return OptionalInt.empty();
    }
    int fullest = Collections.min(found, Comparator.comparingLong(this::countBlanks));
    if (found.size() > 1) {
      addFileNotice(
          "of ",
          formatList(found.stream().map(names::get).toList()),
          ", ",
          fullest == found.getFirst()
              ? "the first"
              : quote(names.get(fullest)) + " has the fewest blanks, and",
          " was taken to date the rows. For another, give ",
          options.format(TableSetting.DATE, "COLUMN"),
          ".");
    }
    return OptionalInt.of(fullest);
  }

  private long countBlanks(int column) {
    return layout.sample().stream().filter(row -> row.get(column).isUnknown()).count();
  }

  /// Numbers such as 45322 or 20240131 are dates only if their name or their steps say so too.
  private boolean holdsDates(int column) {
    if (kind(column) != ColumnKind.NUMBER) {
      return kind(column) == ColumnKind.DATE;
    }
    boolean named = TableKeywords.mentionsTime(names.get(column));
    if (!named && column > 0) {
      return false;
    }
    int[] days =
        layout.sample().stream()
            .map(row -> row.get(column))
            .filter(cell -> ColumnKind.of(cell) == ColumnKind.NUMBER)
            .mapToInt(cell -> DateText.parseDay(cell.text(), DateText.Order.DMY))
            .distinct()
            .sorted()
            .toArray();
    if (days[0] == DateText.NONE) {
      return false;
    }
    return named
        || (names.size() > 1
            && days.length > 7
            && IntStream.range(1, days.length).allMatch(i -> days[i] - days[i - 1] <= 7));
  }
}
