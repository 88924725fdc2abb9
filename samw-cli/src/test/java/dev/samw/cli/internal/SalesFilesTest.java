package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.cli.internal.subcommand.SalesOptions;
import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.sales.Sales;
import dev.samw.report.internal.format.CliSettingFormatter;
import dev.samw.table.internal.DataColumn;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/// Files as people keep them, each of which has a trap for a reader.
class SalesFilesTest {
  private static final Path FILES = Run.ROOT.resolve("samw-cli/src/test/resources/sales");
  private static final List<String> COSTS =
      List.of("--holding", "1", "--shortage", "5", "--scalar");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"windows-1252, UTF-8, --encoding", "UTF-8, windows-1252, --items-encoding"})
  void eachTableHasItsEncoding(Charset salesCharset, Charset itemsCharset, String flag)
      throws IOException {
    Path sales =
        Files.writeString(
            directory.resolve("sales.csv"), "Käse\n" + "5\n".repeat(40), salesCharset);
    Path items =
        Files.writeString(directory.resolve("items.csv"), "item,on_hand\nKäse,2\n", itemsCharset);
    List<Object> command = List.of("plan", sales, "--items", items, "--json");
    assertThat(Run.samw(command, COSTS).error()).contains(" " + flag + " windows-1252");
    JsonNode item = Run.samw(command, COSTS, flag, "windows-1252").json().at("/items/0");
    assertThat(item.get("item").asString()).isEqualTo("Käse");
    assertThat(item.get("order_now").asInt()).isEqualTo(5 - 2);
  }

  /// Each item is listed as its name, its known periods, and its mean to within a tenth.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          openpyxl-iso-dates.xlsx    |                             | day    | bread:56:23.9 |
          shared-sheetname.xlsx      |                             | day    | bread:56:23.9 |
          custom-id-50.xlsx          |                             | day    | bread:56:23.9 |
          escape-x000D.xlsx          |                             | day    | white bread:56:23.9 |
          merged-items.xlsx          | --item=Item;--quantity=Qty  | day    | bun:10:5,tart:10:2 |
          side-summary.xlsx          | --item=Item;--quantity=Qty  | day    | bun:10:5 | first of the tables
          day-month-no-year-list.csv | --item=Item;--quantity=Qty  | day    | bun:45:21 | weekdays are unknown
          receipt-columns.csv        | --all                       | day    | bun:14:5,tart:14:2.6 | as no sale
          numbered-periods.csv       |                             | day    | nails:12:101,glue:12:3,tape:12:21,saw:12:1 | 'd_1'
          numbers-above-header.csv   |                             | week   | P1:8:1.9,P2:8:2.9,P3:8:3.9 | '3 8'
          no-quantity.csv            | --item=Item                 | day    | Bun:14:1,Tea:14:3 | one unit
          year-month-columns.csv     | --item=Item;--quantity=Qty  | month  | soap:24:16.5 | 'Year', 'Month'
          shop-export.csv            | --item=Lineitem name;--quantity=Lineitem quantity | day | Cap:10:1,Mug:10:2 | 'Created at' has the fewest
          two-stores.csv             | --item=item;--quantity=qty  | day    | soap:14:111 | --item store
          two-stores.csv             | --item=store;--item=item;--quantity=qty | day | North / soap:14:10.5,South / soap:14:100.5 |
          """)
  void readsWhatTheFileMeans(String file, String flags, String period, String items, String note) {
    Sales sales = read(FILES.resolve(file), flags == null ? new String[0] : flags.split(";", -1));
    assertThat(sales.timeline().period().label()).isEqualTo(period);
    assertThat(describe(sales)).isEqualTo(items);
    if (note == null) {
      assertThat(sales.notices()).isEmpty();
    } else {
      assertThat(CliSettingFormatter.formatAll(sales.notices()))
          .anyMatch(text -> text.contains(note));
    }
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsRejected() {
    assertThat(Run.samw("plan", FILES.resolve("xlsxwriter-formulas.xlsx"), COSTS).error())
        .contains("row 7", "'=60+40'", "formula without its result");
  }

  @Test
  void arrayFormulasAreReadByTheirResults() {
    assertThat(describe(read(FILES.resolve("array-20k.xlsx"), "--column=price")))
        .isEqualTo("price:20000:2");
  }

  @Test
  void readsOpenDocument() {
    Sales sales = read(FILES.resolve("small.ods"));
    assertThat(sales.timeline().starts()).startsWith(LocalDate.of(2024, 3, 4));
    assertThat(sales.histories().get(0).demand().toArray()).startsWith(5, 6);
  }

  @Test
  void aReturnUndoesTheSaleThatItMatches() {
    JsonNode jar = plan("next-day-cancel.csv", "--item=item", "--quantity=qty").at("/items/0");
    assertThat(jar.at("/now/S").asInt()).isBetween(7, 8);
    assertThat(jar.at("/policy/S").asInt()).isEqualTo(7);
    assertThat(jar.get("warnings").toString()).contains("earlier sale");
  }

  @Test
  void anEndedItemIsDroppedAndANewOneCountsFromItsLaunch() {
    JsonNode items = plan("late-start.csv", "--item=item", "--quantity=qty").get("items");
    assertThat(items.findValuesAsString("item")).containsExactly("gone", "new", "old");
    assertThat(items.at("/0/now/S").asInt()).isZero();
    assertThat(items.at("/0/warnings").toString()).contains("ended");
    assertThat(items.at("/1/forecast/0").asDouble()).isCloseTo(20, within(1.0));
    assertThat(items.at("/1/now/S").asInt()).isBetween(20, 24);
    assertThat(items.at("/1/warnings").toString()).contains("new from");
    assertThat(items.at("/2/now/S").asInt()).isEqualTo(5);
  }

  /// Every January sold 101, and every December 1,000 to 1,040.
  @Test
  void todaysLevelFollowsTheMonth() {
    assertThat(plan("season.csv").at("/items/0/now/S").asInt()).isBetween(101, 150);
    assertThat(plan("season.csv", "--to=2023-11").at("/items/0/now/S").asInt())
        .isBetween(950, 1400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Jan-24 Feb-24 Mar-24 Apr-24        | month | 4
          24-Jan 24-Feb 24-Mar               | month | 3
          Nov-23 Dec-23 Jan-24               | month | 3
          30-Dec 31-Dec 1-Jan 2-Jan          | day   | 4
          28-Feb 29-Feb 01-Mar               | day   | 3
          27-Feb 28-Feb 01-Mar               | day   | 3
          Mar-04 Mar-11 Mar-18 Mar-25 Apr-01 | week  | 5
          """)
  void tellsADayFromAYear(String dates, String period, int count) throws IOException {
    Sales sales = read(write("sales.csv", "date,a\n" + dates.replace(" ", ",1\n") + ",1\n"));
    assertThat(sales.timeline().period().label()).isEqualTo(period);
    assertThat(sales.periods()).isEqualTo(count);
  }

  /// Day 45292 of a spreadsheet is 1 January 2024. The last names are those of items.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          45292,45299,45306,45313             | week   | 2024-01-01 | 7:4:2.5,8:4:5
          45292,45323,45352,45383             | month  | 2024-01-01 | 7:4:2.5,8:4:5
          20240130,20240131,20240201,20240202 | day    | 2024-01-30 | 7:4:2.5,8:4:5
          45292,45293,45294,45295             | period | period 1   | sku:2:7.5,45292:2:3,45293:2:3.5,45294:2:4,45295:2:4.5
          """)
  void numbersAboveColumnsAreDatesIfTheirStepsSaySo(
      String names, String period, String first, String items) throws IOException {
    Sales sales = read(write("sales.csv", "sku," + names + "\n7,1,2,3,4\n8,5,5,5,5\n"), "--all");
    assertThat(sales.timeline().period().label()).isEqualTo(period);
    assertThat(sales.timeline().formatPeriod(0)).isEqualTo(first);
    assertThat(describe(sales)).isEqualTo(items);
  }

  @Test
  void asksWhereDayAndYearCannotBeToldApart() throws IOException {
    Path file = write("sales.csv", "date,a\n21-Mar,1\n22-Mar,2\n23-Mar,3\n");
    assertThat(Run.samw("plan", file, COSTS).error())
        .contains("sales.csv:2", "--date-format dm", "--date-format my");
    assertThat(read(file, "--date-format=dm").timeline().period().label()).isEqualTo("day");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          store,sku,2024-01,2024-02,2024-03;N,7,1,2,3;S,7,4,0,6 | store,sku,2024-01,2024-02,2024-03,2024-04;S,7,True,False,True,True;N,7,1,1,,0 | | N:3:2,S:2:5
          day,a,b;2024-01-01,1,4;2024-01-02,2,0;2024-01-03,3,6 | day,b,a;2024-01-01,yes,yes;2024-01-02,no,yes;2024-01-03,yes,yes | --all | a:3:2,b:2:5
          day,item,qty;2024-01-01,a,4;2024-01-03,a,6 | day,item,in_stock;2024-01-02,a,FALSE | --item=item --quantity=qty | a:2:5
          """)
  void aPeriodOutOfStockIsUnknownInEveryLayout(
      String sales, String stock, String flags, String items) throws IOException {
    List<String> words = new ArrayList<>(flags == null ? List.of() : List.of(flags.split(" ")));
    words.add("--in-stock=" + write("stock.csv", stock.replace(';', '\n')));
    assertThat(
            describe(
                read(write("sales.csv", sales.replace(';', '\n')), words.toArray(String[]::new))))
        .isEqualTo(items);
  }

  @Test
  void aPartOfAListKeepsItsDaysWithNoSale() throws IOException {
    Path file =
        write("sales.csv", "date,qty\n2024-01-01,9\n2024-01-03,1\n2024-01-04,2\n2024-01-07,9\n");
    assertThat(
            read(file, "--quantity=qty", "--from=2024-01-02", "--to=2024-01-05")
                .histories()
                .get(0)
                .demand()
                .toArray())
        .containsExactly(0, 1, 2, 0);
    assertThat(Run.samw("plan", file, COSTS, "--from=2025-01").error())
        .contains("2024-01-01 to 2024-01-07");
  }

  /// Demand is always 5, and an order takes two days. What is due late cannot make up for today.
  @Test
  void whatIsDueCountsByItsDayAndTheWorkbookOpensWithTheOrders() throws IOException {
    String days =
        IntStream.rangeClosed(1, 20)
            .mapToObj(day -> LocalDate.of(2024, 1, day).toString())
            .collect(Collectors.joining(","));
    Path sales =
        write(
            "sales.csv",
            "store,sku,"
                + days
                + "\nN,=1"
                + ",5".repeat(20)
                + "\nS,=1"
                + ",5".repeat(20)
                + "\nS,b"
                + ",5".repeat(20)
                + "\n");
    Path items =
        write("items.csv", "sku,store,on_hand,due_1,due_2\n=1,N,0,0,10\n=1,S,0,10,0\nb,S,0,0,8\n");
    Path book = directory.resolve("plan.xlsx");
    JsonNode plan =
        Run.samw(
                "plan",
                sales,
                COSTS,
                "--items",
                items,
                "--lead-time=2",
                "--rule=forecast",
                "--table",
                book,
                "--json")
            .json();
    assertThat(plan.findValuesAsString("order_now")).containsExactly("0", "5", "2");
    assertThat(plan.at("/items/1/now")).isEqualTo(Run.parse("{\"s\": 14, \"S\": 15}"));
    TableOptions first =
        new TableOptions(TableOptions.Syntax.SETTINGS, Map.of(TableSetting.SHEET, "1"));
    assertThat(DataColumn.readLabels(book, "item", first))
        .containsExactly("S / =1", "S / b", "N / =1");
    assertThat(DataColumn.read(book, "order_now", first).values().toArray())
        .containsExactly(5, 2, 0);
  }

  @Test
  void aStoreAndAProductNameAnItemUnasked() {
    Sales sales = read(Run.shared("data/vn2-sales.csv"));
    assertThat(sales.histories()).hasSize(599);
    assertThat(sales.keys()).containsExactly("Store", "Product");
  }

  private static JsonNode plan(String file, String... flags) {
    return Run.samw("plan", FILES.resolve(file), List.of(flags), COSTS, "--json").json();
  }

  private static Sales read(Path file, String... flags) {
    return CommandLine.populateCommand(new SalesOptions(), Run.words(file, List.of(flags)))
        .toSpec()
        .readSales();
  }

  private static String describe(Sales sales) {
    return sales.histories().stream()
        .map(history -> {
          DoubleSummaryStatistics known =
              history.demand().stream().filter(Double::isFinite).summaryStatistics();
          return history.item()
              + ":"
              + known.getCount()
              + ":"
              + Decimals.format(Math.rint(10 * known.getAverage()) / 10);
        })
        .collect(Collectors.joining(","));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
