package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.input.InvalidValueException;
import dev.samw.app.internal.input.SalesSpec;
import dev.samw.plan.internal.sales.ReviewPeriod;
import dev.samw.plan.internal.sales.Selection;
import dev.samw.table.internal.options.TableSetting;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/// The files of `plan`, and the flags that say how to read them.
public final class SalesOptions {
  @Parameters(
      paramLabel = "SALES",
      description = "A history of sales in CSV, TSV, xlsx, xls or ods.")
  Path file = Path.of("");

  @Option(names = "--column", paramLabel = "NAME", description = "An item's column. Repeatable.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--all", description = "Plan every column of numbers.")
  boolean all;

  @Option(
      names = "--item",
      paramLabel = "COLUMN",
      description =
          "The column that names each row's item. Repeatable, as for a store and a product.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--quantity",
      paramLabel = "COLUMN",
      description = "In a list of sales, the amounts.")
  @Nullable String quantity;

  @Option(names = "--only", paramLabel = "ITEM", description = "Plan just this item. Repeatable.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--in-stock",
      paramLabel = "FILE",
      description = "A table like the sales, with false for each period out of stock.")
  @Nullable Path inStock;

  @Option(names = "--in-stock-sheet", paramLabel = "NAME", description = "The sheet of --in-stock.")
  @Nullable String inStockSheet;

  @Option(names = "--in-stock-encoding", paramLabel = "NAME", description = "Its encoding.")
  @Nullable String inStockEncoding;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      converter = FirstDay.class,
      description = "Use no sales before this date.")
  LocalDate from = LocalDate.MIN;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      converter = LastDay.class,
      description = "Use no sales after this date.")
  LocalDate to = LocalDate.MAX;

  @Option(names = "--date", paramLabel = "COLUMN", description = "The column of dates, or none.")
  @Nullable String date;

  @Option(
      names = "--period",
      paramLabel = "PERIOD",
      description = "day, week or month (default: from the dates).")
  @Nullable String period;

  @Option(
      names = "--date-format",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for dates such as 03/04/2024.")
  @Nullable String dateFormat;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for numbers such as 1,234.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1251 or shift_jis.")
  @Nullable String encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet of sales.")
  @Nullable String sheet;

  @Option(
      names = "--items",
      paramLabel = "FILE",
      description =
          "A table by item, whose columns (holding, lead_time, on_hand and so on) override the flags.")
  @Nullable Path items;

  @Option(names = "--items-sheet", paramLabel = "NAME", description = "The sheet of --items.")
  @Nullable String itemsSheet;

  @Option(names = "--items-encoding", paramLabel = "NAME", description = "Its encoding.")
  @Nullable String itemsEncoding;

  public SalesSpec toSpec() {
    ReviewPeriod review = period == null ? null : ReviewPeriod.parse(period);
    var selection = new Selection(columns, all, keys, quantity, only, review, from, to);
    Map<TableSetting, String> settings = new EnumMap<>(TableSetting.class);
    // A null value adds no entry.
    settings.computeIfAbsent(TableSetting.SHEET, _ -> sheet);
    settings.computeIfAbsent(TableSetting.DATE, _ -> date);
    settings.computeIfAbsent(TableSetting.DATE_FORMAT, _ -> dateFormat);
    settings.computeIfAbsent(TableSetting.DECIMAL, _ -> decimal);
    settings.computeIfAbsent(TableSetting.ENCODING, _ -> encoding);
    return new SalesSpec(
        file,
        selection,
        settings,
        new SalesSpec.ExtraTable(inStock, inStockSheet, inStockEncoding),
        new SalesSpec.ExtraTable(items, itemsSheet, itemsEncoding));
  }

  /// Reads a date, or a month as one of its days.
  private static LocalDate parseDate(String text, Function<YearMonth, LocalDate> ofMonth) {
    try {
      return text.length() == "2024-01".length()
          ? ofMonth.apply(YearMonth.parse(text))
          : LocalDate.parse(text);
    } catch (DateTimeParseException _) {
      throw new InvalidValueException(
          text, "is not a date such as 2024-01-31, or a month such as 2024-01");
    }
  }

  static final class FirstDay implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      return parseDate(text, month -> month.atDay(1));
    }
  }

  static final class LastDay implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      return parseDate(text, YearMonth::atEndOfMonth);
    }
  }
}
