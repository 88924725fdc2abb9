package dev.samw.plan.internal.sales;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.table.internal.options.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SalesReaderTest {
  private static final Selection ANY = Selection.ANY;
  private static final Selection ALL = ANY.withAll();
  private static final Selection LIST =
      new Selection(
          List.of(), false, List.of("item"), "qty", List.of(), null, LocalDate.MIN, LocalDate.MAX);
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  @TempDir Path directory;

  @Test
  void inAColumnABlankOrAMissingDateIsUnknown() throws IOException {
    Sales sales = read("date,a\n2024-01-05,0\n2024-01-01,3\n2024-01-02,\n2024-01-04,5\n", ANY);
    assertThat(amounts(sales, 0)).containsExactly(3, NaN, NaN, 5, 0);
    assertThat(sales.histories().get(0).warnings()).singleElement().asString().contains("2 days");
  }

  @Test
  void inAListAMissingDateIsZeroAndRowsAddUp() throws IOException {
    Sales sales =
        read(
            """
            date,item,qty
            2024-01-04 09:30,007,1
            2024-01-01 10:00,=A1,0.1
            2024-01-01 11:00,=A1,0.2
            2024-01-02 10:00,007,5
            2024-01-02 12:00,007,-2
            2024-01-04 10:00,007,-4
            2024-01-04 10:00,7,1
            Total,,1.3
            """,
            LIST);
    assertThat(sales.names()).containsExactly("007", "7", "=A1");
    assertThat(amounts(sales, 0)).containsExactly(0, 3, 0, 0);
    assertThat(amounts(sales, 2)).containsExactly(0.3, 0, 0, 0);
    assertThat(sales.histories().get(0).warnings().get(0).text().toString())
        .contains("2 negative amounts, 6 in all", "1 day below zero");
  }

  @Test
  void aBadItemIsListedAndTheOthersGoOn() throws IOException {
    Sales sales =
        read(
            """
            date,week,note,good,bad,blank,twin,twin,Total
            2024-01-01,1,x,1,1,,1,1,5
            2024-01-02,1,y,2,#REF!,,1,1,5
            2024-01-03,1,z,3,1,,1,1,5
            """,
            ALL);
    assertThat(sales.histories()).extracting(DemandHistory::item).containsExactly("good");
    assertThat(sales.skipped())
        .extracting(SkippedItem::item)
        .containsExactly("week", "note", "twin", "twin", "Total", "bad", "blank");
    assertThat(sales.skipped().get(5).reason().toString()).contains("sales.csv:3", "#REF!");
  }

  @Test
  void itemsMayHaveNumbersForNamesOrARowEach() throws IOException {
    Sales columns = read("Parts\nmonth,0012,34\n2024-01,1,4\n2024-02,2,\n2024-03,3,6\n", ALL);
    Sales rows = read("part,Jan 2024,Feb 2024,Mar 2024,Total\n0012,1,2,3,6\n34,4,,6,10\n", ALL);
    assertThat(columns.names()).containsExactly("0012", "34");
    assertThat(amounts(columns, 1)).containsExactly(4, NaN, 6);
    assertThat(rows.histories()).isEqualTo(columns.histories());
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-01 2024-01-02 2024-01-04, DAY, 4",
    "2024-01-07 2024-01-14 2024-01-28, WEEK, 4",
    "2024-01-02 2024-01-08 2024-01-15 2024-01-22, WEEK, 4",
    "2024-01-31 2024-02-29 2024-04-30, MONTH, 4",
    "2024-01-02 2024-02-01 2024-03-04 2024-04-02, MONTH, 4",
    "2024-01-01 2024-04-01 2024-07-01, PERIOD, 3",
    "2024-01-01 2024-01-15 2024-01-29, PERIOD, 3"
  })
  void findsThePeriod(String dates, ReviewPeriod period, int count) throws IOException {
    Timeline timeline = read("date,a\n" + dates.replace(" ", ",1\n") + ",1\n", ANY).timeline();
    assertThat(timeline.period()).isEqualTo(period);
    assertThat(timeline.starts()).hasSize(count);
  }

  @Test
  void addsDaysUpToWeeksWithoutTheBrokenOnes() throws IOException {
    Sales sales =
        read(
            ones(24, day -> day >= 4),
            new Selection(
                List.of(),
                false,
                List.of(),
                null,
                List.of(),
                ReviewPeriod.WEEK,
                LocalDate.MIN,
                LocalDate.MAX));
    assertThat(amounts(sales, 0)).containsExactly(7, 7);
    assertThat(sales.notices())
        .filteredOn(notice -> notice.toString().contains("only part"))
        .hasSize(2);
  }

  @Test
  void aWeekdayThatNeverHasARowIsClosed() throws IOException {
    Sales sales = read(ones(27, day -> day % 7 != 6), ANY);
    assertThat(amounts(sales, 0)).startsWith(1, 1, 1, 1, 1, 1, 0, 1);
    assertThat(sales.notices()).singleElement().asString().contains("3 days were taken as closed");
  }

  @Test
  void countsTheSalesThatNameNoItem() throws IOException {
    Sales sales = read("date,item,qty\n2024-01-01,a,1\n2024-01-02,,1\n2024-01-03,,1\n", LIST);
    assertThat(sales.skipped()).singleElement().asString().contains("sales.csv:3", "2 rows");
  }

  @Test
  void pointsOutAMistypedYear() throws IOException {
    Sales sales = read("date,item,qty\n2024-01-01,a,1\n2024-01-02,a,1\n2042-01-03,a,1\n", LIST);
    assertThat(sales.notices()).singleElement().asString().contains("2024-01-02 and 2042-01-03");
  }

  @Test
  void asksWhatToPlan() {
    assertThatThrownBy(() -> read("date,a,b\n2024-01-01,1,2\n", ANY))
        .hasMessageContainingAll("'a', 'b'", "column(NAME)", "all()");
    assertThatThrownBy(() -> read("date,item,qty\n2024-01-01,a,2\n2024-01-01,b,2\n", ANY))
        .hasMessageContaining("item(COLUMN) quantity(COLUMN)");
    assertThatThrownBy(() -> read("item,qty\na,2\n", LIST)).hasMessageContaining("date(COLUMN)");
  }

  private static String ones(int days, IntPredicate included) {
    return IntStream.range(0, days)
        .filter(included)
        .mapToObj(day -> MONDAY.plusDays(day) + ",1\n")
        .collect(Collectors.joining("", "date,a\n", ""));
  }

  private static double[] amounts(Sales sales, int item) {
    return sales.histories().get(item).demand().toArray();
  }

  private Sales read(String text, Selection selection) throws IOException {
    Path file = Files.writeString(directory.resolve("sales.csv"), text);
    return new SalesReader(
            file, new TableOptions(TableOptions.Syntax.SETTINGS, Map.of()), selection, List::of)
        .toSales();
  }
}
