package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.layout.ColumnKind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A list of sales: each row has a date, and as a rule an item and an amount.
final class RowPerSale extends SalesLayout {
  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?:.* )?(?:qty|quantity|units|sold|sales|demand|pieces|pcs|menge|anzahl|quantité|cantidad|aantal)(?: .*)?");

  private static final Pattern STOCK_POINT =
      Pattern.compile(
          "(?:store|shop|branch|location|site|warehouse|depot|outlet|filiale|lager|magasin|tienda)(?: ?(?:id|name|code|no\\.?|nr|nbr|number))?");

  /// The max number of other columns that are checked for aggregated items.
  private static final int MAX_EXTRA_KEYS = 3;

  private final Table table;
  private final int quantity;

  /// Takes the name of the column of amounts, or null where each row is one unit.
  RowPerSale(Table table, List<String> keyNames, @Nullable String amounts) {
    if (table.dateColumn().isEmpty()) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE,
              "a list of sales needs a date in each row, and no column looks like dates.")
          .withRemedy(
              "Name one with ",
              Message.setting("date", "COLUMN"),
              ". The columns are ",
              formatList(table.names()),
              ".")
          .at(table.location())
          .toException();
    }
    List<Integer> named = keyNames.stream().map(table::findColumn).distinct().toList();
    int quantity = amounts == null ? -1 : table.findColumn(amounts);
    if (named.contains(quantity)) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("item"),
              " and ",
              Message.setting("quantity"),
              " name the same column.")
          .withRemedy("Name two.")
          .toException();
    }
    if (amounts == null) {
      reportNoQuantity(table, named);
    }
    List<Integer> others = named.isEmpty() ? List.of() : findExtraKeys(table, named, quantity);
    TableRows rows =
        table.load(
            quantity < 0 ? List.of() : List.of(quantity),
            Stream.concat(named.stream(), others.stream()).toList());
    super(
        rows,
        rows.size(),
        rows.parseDates(),
        named.isEmpty() ? null : new ItemKeys(table, rows, named));
    this.table = table;
    this.quantity = quantity;
    if (keys != null) {
      reportAggregation(keys, others);
    }
  }

  @Override
  void read(AmountReader reader) {
    double[] amounts = quantity < 0 ? null : rows.parseNumbers(quantity);
    for (int row = 0; row < rows.size(); row++) {
      reader.accept(
          keys == null ? table.names().get(quantity) : keys.getItem(row),
          row,
          amounts == null ? 1 : amounts[row],
          quantity,
          row);
    }
  }

  private static void reportNoQuantity(Table table, List<Integer> named) {
    for (int column = 0; column < table.names().size(); column++) {
      String name = table.names().get(column);
      if (!named.contains(column)
          && table.kind(column) == ColumnKind.NUMBER
          && QUANTITY.matcher(TableKeywords.normalizeName(name)).matches()) {
        throw DiagnosticMessage.of(
                Code.AMBIGUOUS_INPUT,
                "the column %s seems to hold the amount of each sale.".formatted(quote(name)))
            .withRemedy("Name that column with ", Message.setting("quantity", "COLUMN"), ".")
            .at(table.location())
            .toException();
      }
    }
    table.addFileNotice(
        "each row was counted as one unit. If a column holds the amounts, give ",
        Message.setting("quantity", "COLUMN"),
        ".");
  }

  /// Returns the columns that might be part of an item's name: stock points, then categories.
  private static List<Integer> findExtraKeys(Table table, List<Integer> named, int quantity) {
    return table.findValueColumns(column -> !named.contains(column) && column != quantity).stream()
        .filter(column ->
            isStockPoint(table, column)
                || (table.kind(column) == ColumnKind.TEXT && table.isCategorical(column)))
        .sorted(Comparator.comparing(column -> !isStockPoint(table, column)))
        .limit(MAX_EXTRA_KEYS)
        .toList();
  }

  private void reportAggregation(ItemKeys items, List<Integer> others) {
    for (int column : others) {
      if (isStockPoint(table, column)
          ? variesWithinItems(items, column)
          : distinguishesRows(items, column)) {
        String name = table.names().get(column);
        table.addFileNotice(
            "an item's sales were added up over the column ",
            quote(name),
            ". If each has a stock of its own, also give ",
            Message.setting("item", name),
            ".");
        return;
      }
    }
  }

  private static boolean isStockPoint(Table table, int column) {
    return STOCK_POINT.matcher(TableKeywords.normalizeName(table.names().get(column))).matches();
  }

  private boolean variesWithinItems(ItemKeys items, int column) {
    Map<String, String> first = new HashMap<>();
    return IntStream.range(0, rows.size())
        .anyMatch(row ->
            !first
                .computeIfAbsent(items.getItem(row), name -> rows.getText(column, row))
                .equals(rows.getText(column, row)));
  }

  /// Whether an item has several rows on a date, and never two with the same value in a column.
  private boolean distinguishesRows(ItemKeys items, int column) {
    long[] coarse = new long[rows.size()];
    long[] fine = new long[rows.size()];
    Map<String, Long> numbers = new HashMap<>();
    for (int row = 0; row < coarse.length; row++) {
      long day = (long) Objects.requireNonNull(dates).get(row) << Integer.SIZE;
      coarse[row] =
          day + numbers.computeIfAbsent(items.getItem(row), name -> (long) numbers.size());
      fine[row] =
          day
              + numbers.computeIfAbsent(
                  items.getItem(row) + '\n' + rows.getText(column, row),
                  name -> (long) numbers.size());
    }
    return hasDuplicates(coarse) && !hasDuplicates(fine);
  }

  private static boolean hasDuplicates(long[] values) {
    Arrays.sort(values);
    return IntStream.range(1, values.length).anyMatch(i -> values[i] == values[i - 1]);
  }
}
