package dev.samw.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.samw.InvalidInputException;
import dev.samw.table.internal.options.TableLimits;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableOptions.Syntax;
import dev.samw.table.internal.options.TableSetting;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  private static final String HEADER = "date,note,sold\n";
  private static final String BODY = "2024-01-30,a,1200.5\n2024-01-31,é,7\n2024-02-01,c,0\n";
  private static final String CLEAN = HEADER + BODY;

  @TempDir Path directory;

  static Stream<Arguments> forms() {
    return Stream.of(
        arguments("clean", CLEAN, ""),
        arguments("Windows line ends", CLEAN.replace("\n", "\r\n"), ""),
        arguments("old Mac line ends", CLEAN.replace("\n", "\r"), ""),
        arguments("no last line end", CLEAN.strip(), ""),
        arguments("tabs", CLEAN.replace(',', '\t'), ""),
        arguments("bars", CLEAN.replace(',', '|'), ""),
        arguments("decimal commas", CLEAN.replace(',', ';').replace("1200.5", "1.200,5"), ""),
        arguments("thousands", CLEAN.replace("1200.5", "\"1,200.50\""), ""),
        arguments("sep line", "sep=;\n" + CLEAN.replace(',', ';'), ""),
        arguments("quotes and spaces", CLEAN.replace(",a,", ", \"a,b\" , "), ""),
        arguments("a quote in a cell", CLEAN.replace(",a,", ",12\" pizza,"), ""),
        arguments("header case", " Date ,NOTE,\u00a0Sold \n" + BODY, ""),
        arguments("empty rows", "\n" + CLEAN.replace("7\n", "7\n\n,,\n  \n") + ",,\n", ""),
        arguments("separators at the end", CLEAN.replace("\n", ",\n"), ""),
        arguments("title", "Sales, by day; 2024\n\n" + CLEAN, ":1: left out 1 row"),
        arguments("details", "Shop,12\nItem,sold\nSaved,2024-03-01\n" + CLEAN, "left out 3 rows"),
        arguments("group names", "When,What,\n" + CLEAN, "left out 1 row"),
        arguments("units", HEADER + ",,kg\n" + BODY, ":2: left out 1 row"),
        arguments("total", CLEAN + "Total,,1207.5\n", ":5: left out 1 row of totals"),
        arguments("total first", HEADER + "Summe,,1207.5\n" + BODY, "of totals"),
        arguments("subtotal", CLEAN.replace("7\n", "7\nJanuary total,,1207.5\n"), "of totals"),
        arguments("bare total", CLEAN + ",,1207.5\n", "of totals"),
        arguments("footer", CLEAN + "Printed by the till\n", "no date and no amount"),
        arguments(
            "footer, no dates",
            "x,sold\na,1200.5\nb,7\nc,0\nPrinted by the till\n",
            "below the table"),
        arguments("dashes for units", HEADER + ",,-\n" + BODY, "no date and no amount"),
        arguments("a heading", CLEAN.replace("7\n", "7\nFebruary,,\n"), "no date and no amount"),
        arguments("joined files", CLEAN.replace("7\n", "7\n" + HEADER), "repeating"),
        arguments("a dated Total", CLEAN.replace(",a,", ",Total,"), ""),
        arguments("one column", "sold\n1200,5\n7\n0\n", ""),
        arguments(
            "out of order",
            HEADER + "2024-02-01,c,0\n2024-01-30,a,1200.5\n2024-01-31,b,7\n",
            "put in order"),
        arguments(
            "hours out of order",
            "time,sold\n1/30/24 1:00 PM,0\n1/30/24 12:00 PM,7\n1/30/24 11:00 AM,1200.5\n",
            "put in order"),
        arguments("a missing date", CLEAN.replace("01-30", "01-20"), "missing"),
        arguments(
            "either order", "date,sold\n01/02/2024,1200.5\n02/02/2024,7\n03/02/2024,0\n", ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void everyFormGivesTheSameList(String form, String text, String notice) throws IOException {
    DataColumn column = read(text, Map.of());
    assertThat(column.values().toArray()).as(form).containsExactly(1200.5, 7, 0);
    assertThat(column.shifted()).isNull();
    if (notice.isEmpty()) {
      assertThat(column.notices()).isEmpty();
    } else {
      assertThat(column.notices()).singleElement().asString().contains(notice);
    }
  }

  /// A byte-order mark overrides the setting, which all tables of one plan share.
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesByTheByteOrderMark(String encoding) throws IOException {
    Path file = write("\uFEFF\"Käse €\",b\n1,2\n3,4\n", encoding);
    assertThat(DataColumn.read(file, "Käse €", options(Map.of())).values().toArray())
        .containsExactly(1, 3);
    TableOptions western = options(Map.of(TableSetting.ENCODING, "windows-1252"));
    assertThat(DataColumn.read(file, "Käse €", western).values().toArray()).containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Käse €",
    "windows-1251,Молоко",
    "shift_jis,牛乳",
    "utf-16le,milk",
    "utf-16be,milk"
  })
  void anotherEncodingMustBeSpecified(String encoding, String column) throws IOException {
    Path file = write(column + "\n5\n", encoding);
    assertThatThrownBy(() -> DataColumn.read(file, column, options(Map.of())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("t.csv:1", "is not UTF-8", "`encoding: windows-1252`");
    TableOptions specified = options(Map.of(TableSetting.ENCODING, encoding));
    assertThat(DataColumn.read(file, column, specified).values().toArray()).containsExactly(5);
  }

  @ParameterizedTest
  @CsvSource({"latin-1,ISO-8859-1", "utf-8-sig,UTF-8", "cp1252,windows-1252"})
  void acceptsPythonsNamesOfEncodings(String name, String encoding) throws IOException {
    TableOptions specified = options(Map.of(TableSetting.ENCODING, name));
    assertThat(DataColumn.readLabels(write("name\nKäse\nBrot\n", encoding), "name", specified))
        .containsExactly("Käse", "Brot");
  }

  @Test
  void rejectsAnUnknownEncoding() {
    assertThatThrownBy(() -> read(CLEAN, Map.of(TableSetting.ENCODING, "western")))
        .hasMessageContainingAll("`encoding: western`", "`encoding: windows-1252`");
  }

  /// The invalid byte lies past the sampled rows and past the decoder's first buffers.
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anEncodingErrorNamesTheLineOfTheInvalidByte(String lineEnd) throws IOException {
    String text = "x,sold\n" + "a,1\n".repeat(50_000) + "é,1\nb,2\n";
    Path file = write(text.replace("\n", lineEnd), "windows-1252");
    assertThatThrownBy(() -> DataColumn.read(file, "sold", options(Map.of())))
        .hasMessageContainingAll("t.csv:50002:", "is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234,567|1234567",
        "1.234.567|1234567",
        "1 234,5|1234.5",
        "1'234.5|1234.5",
        "1\u202f234|1234",
        "12,34,567|1234567",
        "0,125|0.125",
        "1234,567|1234.567",
        "(12)|-12",
        "12-|-12",
        "−3|-3",
        "+4|4",
        "1.5E+03|1500",
        ".5|0.5",
        "$1,200.00|1200",
        "3,50 €|3.5",
        "95%|0.95",
        "１２|12"
      })
  void readsNumbers(String text, double value) throws IOException {
    assertThat(read("x;sold\na;" + text + "\n", Map.of()).values().toArray())
        .containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "about 12",
        "#DIV/0!",
        "1,2,3",
        "12 34",
        "Infinity",
        "1e999",
        "(3",
        "5²",
        "0x1F",
        "1d"
      })
  void rejectsWhatIsNoNumber(String text) {
    assertThatThrownBy(() -> read("x;sold\na;1\nb;" + text + "\nc;2\n", Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("t.csv:3", text, "not a number");
  }

  @Test
  void settlesThreeDigitsAfterAMarkOnlyOnEvidence() throws IOException {
    String alone = "x;sold\na;1,234\nb;12\n";
    assertThatThrownBy(() -> read(alone, Map.of()))
        .hasMessageContainingAll("t.csv:2", "'1,234'", "`decimal: point`", "`decimal: comma`");
    assertThat(read(alone, Map.of(TableSetting.DECIMAL, "point")).values().get(0)).isEqualTo(1234);
    assertThat(read(alone, Map.of(TableSetting.DECIMAL, ",")).values().get(0)).isEqualTo(1.234);
    assertThat(read("price;sold\n2,5;1,234\n", Map.of()).values().get(0)).isEqualTo(1.234);
    assertThat(read("price;sold\n2.5;1,234\n", Map.of()).values().get(0)).isEqualTo(1234);
    DataColumn integers = read("x;sold\na;1.200\nb;950\n", Map.of());
    assertThat(integers.values().toArray()).containsExactly(1200, 950);
    assertThat(integers.notices()).singleElement().asString().contains("read as 1200");
    assertThat(read("x,sold\na,1.234\nb,2.345\n", Map.of()).values().get(0)).isEqualTo(1.234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-01-31|2024-01-31",
        "31/01/2024|2024-01-31",
        "1/31/2024|2024-01-31",
        "31.1.2024|2024-01-31",
        "2024/1/31|2024-01-31",
        "20240131|2024-01-31",
        "45322|2024-01-31",
        "45322.75|2024-01-31",
        "31 Jan 2024|2024-01-31",
        "1/31/24|2024-01-31",
        "Wednesday, January 31st, 2024|2024-01-31",
        "31. März 2024|2024-03-31",
        "3 févr. 2024|2024-02-03",
        "2024年1月31日|2024-01-31",
        "2024-01-31T23:30:00-05:00|2024-01-31",
        "Wed Jan 31 10:00:00 UTC 2024|2024-01-31",
        "2024-01|2024-01-01",
        "01/2024|2024-01-01",
        "Jan-24|2024-01-01",
        "202401|2024-01-01",
        "2021-W01|2021-01-04",
        "2020-W01|2019-12-30"
      })
  void readsDates(String text, LocalDate date) throws IOException {
    assertThat(days(Map.of(), text)).containsExactly((int) date.toEpochDay());
  }

  @Test
  void readsTwoDigitYearsByTheShorterHistory() throws IOException {
    int[] expected = {day("2024-01-13"), day("2024-01-31")};
    assertThat(days(Map.of(), "13-Jan-24", "31-Jan-24")).containsExactly(expected);
    assertThat(days(Map.of(), "13.01.24", "31.01.24")).containsExactly(expected);
    assertThat(days(Map.of(), "24-01-13", "24-01-31")).containsExactly(expected);
  }

  @Test
  void asksForTheOrderOfDayAndMonth() throws IOException {
    assertThatThrownBy(() -> days(Map.of(), "03/04/2024", "04/04/2024"))
        .hasMessageContainingAll("t.csv:2", "03/04/2024", "dateFormat(dmy)", "dateFormat(mdy)");
    assertThat(days(Map.of(TableSetting.DATE_FORMAT, "DD/MM/YYYY"), "03/04/2024"))
        .containsExactly(day("2024-04-03"));
    assertThat(days(Map.of(TableSetting.DATE_FORMAT, "%m/%d/%Y"), "03/04/2024"))
        .containsExactly(day("2024-03-04"));
  }

  static Stream<Arguments> invalidTables() {
    return Stream.of(
        arguments("", "is empty"),
        arguments(HEADER, "no rows of data"),
        arguments(BODY, "t.csv:1: the table starts with data"),
        arguments(
            "date,sales\n2024-01-01,3\n", "no column 'sold'. The columns are 'date', 'sales'"),
        arguments("sold,sold\n1,2\n", "columns 1 and 2 are both named"),
        arguments("x,sold\na,\nb,\n", "has no numbers"),
        arguments(CLEAN + "2024-02-02,d,1,234\n", "t.csv:5: the row has 4 cells"),
        arguments(CLEAN + "2024-02-02,\"d,1\n2024-02-03,e,1\n", "t.csv:5: the row has a quote"),
        arguments(CLEAN + "2024-02-30,d,1\n", "t.csv:5: '2024-02-30' is not a date"),
        arguments(CLEAN + ",d,1\n", "t.csv:5: the row has no date"),
        arguments("date,sold\n13/01/2024,1\n01/14/2024,2\n", "t.csv:3: '01/14/2024' has its day"),
        arguments("x;sold\na;1.5\nb;2.5\nc;3,5\n", "t.csv:4: '3,5' in column 'sold' has the other"),
        arguments(HEADER + "2024-01-29,z,about 3\n" + BODY, "t.csv:2: 'about 3'"),
        arguments("<html><table></table></html>", "is not a table"),
        arguments(
            "sold" + ",x".repeat(TableLimits.MAX_COLUMNS) + "\n1,2\n", "limit of 100,000 columns"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("invalidTables")
  void namesTheLocationAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rejectsAFilePastTheLimitWithoutReadingIt() throws IOException {
    Path file = directory.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TableLimits.MAX_BYTES + 1);
    }
    assertThatThrownBy(() -> DataColumn.read(file, "sold", options(Map.of())))
        .hasMessageContaining("at most 2,000,000,000 bytes");
  }

  @Test
  void aBlankShiftsPositionsUnlessItIsLastOrSettled() throws IOException {
    String text = "x,sold\na,1\nb,n/a\nc,3\n";
    DataColumn skipped = read(text, Map.of());
    assertThat(skipped.values().toArray()).containsExactly(1, 3);
    assertThat(skipped.shifted()).contains("t.csv:3", "`blanks: zero`");
    assertThat(read(text, Map.of(TableSetting.BLANKS, "skip")).shifted()).isNull();
    assertThat(read(text, Map.of(TableSetting.BLANKS, "zero")).values().toArray())
        .containsExactly(1, 0, 3);
    DataColumn shorter = read("x,sold\na,1\nb,2\nc,\n", Map.of());
    assertThat(shorter.shifted()).isNull();
    assertThat(shorter.notices()).singleElement().asString().contains("1 blank");
  }

  @Test
  void dropsAnUnlabelledSumOnlyWhereItIsNoAccident() throws IOException {
    assertThat(read("sold\n1\n2\n3\n", Map.of()).values().size()).isEqualTo(3);
    String summed = "sold\n4\n2\n3\n5\n6\n20\n";
    assertThat(read(summed, Map.of()).values().size()).isEqualTo(5);
    assertThat(read(summed, Map.of(TableSetting.DATE, "none")).values().size()).isEqualTo(6);
  }

  @Test
  void keepsTheFilesOrderOnRequest() throws IOException {
    assertThat(
            read("date,sold\n2024-01-02,1\n2024-01-01,2\n", Map.of(TableSetting.DATE, "none"))
                .values()
                .toArray())
        .containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name\nbread\ncake\npie\n", "name,remark\nbread,new\ncake\npie\n"})
  void aTableOfLabelsNeedsNoNumbers(String text) throws IOException {
    assertThat(DataColumn.readLabels(write(text), "name", options(Map.of())))
        .containsExactly("bread", "cake", "pie");
  }

  @Test
  void labelsLineUpWithTheNumbers() throws IOException {
    Path file = write(HEADER + "2024-02-01, 007 ,0\n2024-01-31,b,7\nTotal,,7\n");
    assertThat(DataColumn.readLabels(file, "note", options(Map.of()))).containsExactly("b", "007");
    Path blank = write("note,sold\na,1\n,2\n");
    assertThatThrownBy(() -> DataColumn.readLabels(blank, "note", options(Map.of())))
        .hasMessageContainingAll("t.csv:3", "blank");
  }

  @ParameterizedTest
  @CsvSource({"Yes, no", "TRUE, FALSE", "WAHR, FALSCH", "oui, non"})
  void aColumnOfTruthsIsOnesAndZeros(String yes, String no) throws IOException {
    String text = "x;sold\n1;%s\n2;%s\n3;%s\n".formatted(yes, no, yes);
    assertThat(read(text, Map.of()).values().toArray()).containsExactly(1, 0, 1);
  }

  private static int day(String date) {
    return (int) LocalDate.parse(date).toEpochDay();
  }

  private int[] days(Map<TableSetting, String> settings, String... dates) throws IOException {
    Path file = write("date;sold\n" + String.join(";1\n", dates) + ";1\n");
    return Table.open(file, List.of(), new TableOptions(Syntax.SETTINGS, settings))
        .load(List.of(1), List.of())
        .parseDates()
        .stream()
        .toArray();
  }

  private DataColumn read(String text, Map<TableSetting, String> settings) throws IOException {
    return DataColumn.read(write(text), "sold", options(settings));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("t.csv"), text, UTF_8);
  }

  private Path write(String text, String encoding) throws IOException {
    return Files.writeString(directory.resolve("t.csv"), text, Charset.forName(encoding));
  }

  private static TableOptions options(Map<TableSetting, String> settings) {
    return new TableOptions(Syntax.MODEL_KEYS, settings);
  }
}
