package dev.samw.plan.internal.parameters;

import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.sales.ItemKeys;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.options.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/// A table with a row for each item, whose cells override the flags of their columns' names.
public final class ItemsTable {
  private static final List<String> KEYS =
      List.of("item", "sku", "product", "article", "part", "name");

  private static final Pattern DUE = Pattern.compile("due([1-9]\\d{0,3})");

  private final Table table;
  private final Map<InventoryParameter, Integer> columns = new EnumMap<>(InventoryParameter.class);
  private final Map<InventoryParameter, double[]> numbers = new EnumMap<>(InventoryParameter.class);

  /// By the number in the column's name, which is 1 for today's period.
  private final SortedMap<Integer, Integer> dueColumns = new TreeMap<>();

  private final Map<Integer, double[]> dues = new HashMap<>();
  private final TableRows rows;
  private final Map<String, Integer> rowOfItem = new LinkedHashMap<>();
  private final Map<String, String> byNormalizedName = new HashMap<>();

  /// Reads a table.
  ///
  /// @param keys the columns that name an item in the file of sales, if it has any
  public ItemsTable(Path file, TableOptions options, List<String> keys) {
    table = Table.open(file, List.of(), options);
    List<Integer> named = findItemColumns(findParameters(), keys);
    rows =
        table.load(
            Stream.concat(columns.values().stream(), dueColumns.values().stream()).toList(), named);
    dueColumns.forEach((ahead, column) -> dues.put(ahead, rows.parseNumbers(column)));
    ItemKeys names = new ItemKeys(table, rows, named);
    columns.forEach((parameter, column) -> numbers.put(parameter, rows.parseNumbers(column)));
    for (int row = 0; row < rows.size(); row++) {
      String name = names.getItem(row);
      if (name.isEmpty() || rowOfItem.put(name, row) != null) {
        throw DiagnosticMessage.of(
                Code.INVALID_TABLE,
                name.isEmpty() ? "the row has no item." : quote(name) + " has a row already.")
            .withRemedy("Give each item one row, with its name.")
            .at(rows.location(row))
            .toException();
      }
      byNormalizedName.putIfAbsent(TableKeywords.normalizeName(name), name);
    }
  }

  public SourceLocation location() {
    return table.location();
  }

  public List<String> items() {
    return List.copyOf(rowOfItem.keySet());
  }

  public List<Message> notices() {
    return table.notices();
  }

  public boolean has(InventoryParameter parameter) {
    return columns.containsKey(parameter);
  }

  /// Returns the name under which this table lists an item.
  public Optional<String> findItem(String item) {
    return rowOfItem.containsKey(item)
        ? Optional.of(item)
        : Optional.ofNullable(byNormalizedName.get(TableKeywords.normalizeName(item)));
  }

  /// Returns what an item's row gives, or throws where one of its cells is wrong.
  public Map<InventoryParameter, Double> readParameters(String item) {
    Map<InventoryParameter, Double> specified = new EnumMap<>(InventoryParameter.class);
    findItem(item)
        .map(rowOfItem::get)
        .ifPresent(row ->
            numbers.forEach((parameter, values) ->
                readValue(parameter, row, values[row])
                    .ifPresent(value -> specified.put(parameter, value))));
    return specified;
  }

  /// Returns what is due in each period from today, or nothing if the item's row does not say.
  public ImmutableDoubleArray readDue(String item) {
    Integer row = findItem(item).map(rowOfItem::get).orElse(null);
    if (row == null || dueColumns.isEmpty()) {
      return ImmutableDoubleArray.of();
    }
    double[] due = new double[dueColumns.lastKey()];
    boolean any = false;
    for (var column : dueColumns.entrySet()) {
      double amount = Objects.requireNonNull(dues.get(column.getKey()))[row];
      DiagnosticMessage error =
          Double.isNaN(amount) ? rows.findError(column.getValue(), row) : null;
      if (error != null) {
        throw error.toException();
      }
      if (amount < 0 || amount > InventoryParameter.MAX_VALUE) {
        throw DiagnosticMessage.of(
                Code.INVALID_TABLE,
                "due_%s cannot be %s.".formatted(column.getKey(), Decimals.format(amount)))
            .withRemedy("It must be from 0 to 1e12.")
            .at(rows.location(row))
            .toException();
      }
      any |= !Double.isNaN(amount);
      due[column.getKey() - 1] = Double.isNaN(amount) ? 0 : amount;
    }
    Double onOrder = readParameters(item).get(InventoryParameter.ON_ORDER);
    double sum = CountedStock.of(0, ImmutableDoubleArray.of(due)).onOrder();
    if (any && onOrder != null && onOrder != sum) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              "on_order is %s, but what is due adds up to %s."
                  .formatted(Decimals.format(onOrder), Decimals.format(sum)))
          .withRemedy("Correct them, or leave on_order blank.")
          .at(rows.location(row))
          .toException();
    }
    return any ? ImmutableDoubleArray.of(due) : ImmutableDoubleArray.of();
  }

  private Optional<Double> readValue(InventoryParameter parameter, int row, double number) {
    int column = columns.getOrDefault(parameter, -1);

    if (!Double.isNaN(number)) {
      return Optional.of(parameter.validate(number, rows.location(row)));
    }
    DiagnosticMessage error = rows.findError(column, row);
    if (error == null) {
      return Optional.empty();
    }
    if (parameter != InventoryParameter.BACKORDERS) {
      throw error.toException();
    }
    String word = TableKeywords.normalizeName(rows.getText(column, row));
    Optional<Boolean> flag =
        word.equals("x") ? Optional.of(true) : TableKeywords.parseBoolean(word);
    if (flag.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE,
              parameter.column() + " cannot be " + quote(rows.getText(column, row)) + ".")
          .withRemedy("Write yes or no.")
          .at(rows.location(row))
          .toException();
    }
    return flag.map(yes -> yes ? 1.0 : 0.0);
  }

  /// Returns the columns that are not parameters.
  private List<Integer> findParameters() {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      String name = table.names().get(column);
      String letters = compactName(name).replaceFirst("cost$", "");
      InventoryParameter parameter =
          Arrays.stream(InventoryParameter.values())
              .filter(t -> compactName(t.column()).equals(letters))
              .findFirst()
              .orElse(null);
      Matcher due = DUE.matcher(compactName(name));
      if (due.matches() && dueColumns.putIfAbsent(Integer.parseInt(due.group(1)), column) == null) {
        continue;
      }
      if (parameter == null) {
        others.add(column);
      } else if (columns.put(parameter, column) != null) {
        throw DiagnosticMessage.of(
                Code.AMBIGUOUS_INPUT, "there are two columns for ", parameter.column(), ".")
            .withRemedy("Delete one.")
            .at(location())
            .toException();
      }
    }
    if (columns.isEmpty() || others.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE, "the columns are ", formatList(table.names()), ".")
          .withRemedy(
              "The table needs a column 'item', and one or more of ",
              formatList(listParameterNames()),
              ".")
          .at(location())
          .toException();
    }
    if (!dueColumns.isEmpty() && !has(InventoryParameter.ON_HAND)) {
      table.addFileNotice(
          "what is due counts only where the stock on hand is given, as in a column 'on_hand'.");
    }
    return others;
  }

  /// Returns the columns with the names of all the sales' keys, or else one that names the item.
  private List<Integer> findItemColumns(List<Integer> others, List<String> keys) {
    Function<String, Stream<Integer>> named =
        name ->
            others.stream()
                .filter(c -> compactName(table.names().get(c)).equals(compactName(name)))
                .limit(1);
    List<Integer> same = keys.stream().flatMap(named).toList();
    List<Integer> item =
        !keys.isEmpty() && same.size() == keys.size()
            ? same
            : List.of(KEYS.stream().flatMap(named).findFirst().orElse(others.get(0)));
    for (int column : others) {
      String name = table.names().get(column);
      if (!item.contains(column) && !name.isEmpty()) {
        table.addFileNotice(
            "the column " + quote(name) + " was not used.",
            Spelling.findNearest(name, listParameterNames())
                .map(near -> " Did you mean '" + near + "'?")
                .orElse(""));
      }
    }
    return item;
  }

  private static List<String> listParameterNames() {
    return Arrays.stream(InventoryParameter.values()).map(InventoryParameter::column).toList();
  }

  private static String compactName(String name) {
    return TableKeywords.normalizeName(name).replace(" ", "").replace("-", "");
  }
}
