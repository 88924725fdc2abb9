package dev.samw.app.internal.command;

import dev.samw.app.internal.execution.FrontEnd;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.app.internal.input.SalesSpec;
import dev.samw.app.internal.input.SettingErrors;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.PlanRequest;
import dev.samw.plan.internal.Planner;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.Today;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.parameters.ItemsTable;
import dev.samw.plan.internal.sales.Sales;
import dev.samw.report.internal.csv.PlanTable;
import dev.samw.report.internal.format.CliSettingFormatter;
import dev.samw.report.internal.format.SpreadsheetFile;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.result.PlanReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/// Turns a history of sales into orders.
///
/// @param parameters the defaults of every item, which a table of items overrides
/// @param today null for the day after the last sale
/// @param rule null to choose for each item
/// @param printModel whether to return the model of the only item's fixed levels
public record SalesPlanRequest(
    SalesSpec sales,
    InventoryParameters parameters,
    @Nullable Today today,
    @Nullable RuleKind rule,
    boolean printModel,
    RunSpec run,
    @Nullable Path table,
    OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    FileRoles files = sales.listFiles().addOutput("table", table, SpreadsheetFile.FORMATS);
    var builder = new ResultBuilder(output, files, session);
    if (sales.items().file() == null) {
      PlanRequest.check(parameters, null);
    }
    Sales history = sales.readSales();
    ItemsTable items = sales.readItems(history.keys());
    PlanRequest.check(parameters, items);
    Plan plan = planItems(new PlanRequest(history, parameters, items, today, rule), session);
    if (printModel && !plan.items().isEmpty()) {
      // The settings in a model file are those of a shell command, whoever asks for it.
      builder.modelText(plan.items().getFirst().fit().model().format(CliSettingFormatter.INSTANCE));
    }
    return builder.table(table, file -> PlanTable.save(plan, file)).build(new PlanReport(plan));
  }

  private Plan planItems(PlanRequest request, Session session) {
    int count = request.sales().histories().size();
    if (printModel && count > 1) {
      String cause = "prints one item, and there are " + Decimals.formatCount(count) + ".";
      throw SettingErrors.createInvalid(
          "print-model", cause, "Choose one with ", Message.setting("only", "ITEM"), ".");
    }
    String total = " of " + TextFormat.formatCount(count, "item", "items");
    FrontEnd frontEnd = session.frontEnd();
    return new Planner(
            model -> session.compile(model, run.scalar()),
            run.settings(),
            frontEnd.startPollingCancellation(),
            done ->
                frontEnd.showProgress(Decimals.formatCount(done) + total, (double) done / count))
        .plan(request);
  }
}
