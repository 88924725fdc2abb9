package dev.samw.cli.internal.subcommand;

import dev.samw.Tolerance;
import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.command.SalesPlanRequest;
import dev.samw.app.internal.input.InvalidValueException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.Today;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Turn a history of sales into today's orders, with no model to write.")
public final class PlanCommand implements Subcommand {

  @Mixin private final InventoryOptions inventory = new InventoryOptions();
  @Mixin private final SalesOptions sales = new SalesOptions();

  @Option(
      names = "--today",
      paramLabel = "DAY",
      converter = TodayConverter.class,
      description =
          "The date or weekday of the stock on hand (default: the day after the last sale).")
  @Nullable Today today;

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description =
          "forecast, fixed, or auto (the default) to choose for each item by its history.")
  String rule = "auto";

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Save the plan as CSV, or as a workbook if FILE ends in .xlsx.")
  @Nullable Path table;

  @Option(
      names = "--print-model",
      description = "Print the model of one item's fixed levels instead of the plan.")
  boolean printModel;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "GAP",
      description = "The acceptable optimality gap in cost: 1%% (the default), or an amount.")
  @Nullable Tolerance tolerance;

  @Mixin private final RunOptions run = new RunOptions();

  @Override
  public Request toRequest() {
    output.requireOnePrintout(printModel, Code.INVALID_SETTING);
    return new SalesPlanRequest(
        sales.toSpec(),
        inventory.toParameters(),
        today,
        RuleKind.parse(rule),
        printModel,
        run.toSpec(Settings.NONE.withOptional(Setting.TOLERANCE, tolerance), null),
        table,
        output.toSpec(report));
  }

  /// Reads 2024-01-31, wednesday or wed.
  static final class TodayConverter implements ITypeConverter<Today> {
    @Override
    public Today convert(String text) {
      for (DayOfWeek day : DayOfWeek.values()) {
        if (text.length() >= 2 && day.name().startsWith(text.toUpperCase(Locale.ROOT))) {
          return new Today(day, null);
        }
      }
      try {
        LocalDate date = LocalDate.parse(text);
        return new Today(date.getDayOfWeek(), date);
      } catch (DateTimeParseException _) {
        throw new InvalidValueException(text, "is neither a weekday nor a date such as 2024-01-31");
      }
    }
  }
}
