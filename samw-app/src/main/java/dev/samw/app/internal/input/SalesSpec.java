package dev.samw.app.internal.input;

import dev.samw.internal.diagnostic.Message;
import dev.samw.plan.internal.parameters.ItemsTable;
import dev.samw.plan.internal.sales.Sales;
import dev.samw.plan.internal.sales.SalesReader;
import dev.samw.plan.internal.sales.Selection;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableOptions.Syntax;
import dev.samw.table.internal.options.TableSetting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// The tables that `plan` reads, and how to read them.
///
/// @param settings those of the sales. The other tables share all but the sheet, the encoding and
///   the date
public record SalesSpec(
    Path file,
    Selection selection,
    Map<TableSetting, String> settings,
    ExtraTable inStock,
    ExtraTable items) {

  /// An optional table beside the sales, with the settings that it does not share with them.
  public record ExtraTable(@Nullable Path file, @Nullable String sheet, @Nullable String encoding) {
    private void requireFile(String name) {
      if (file == null && (sheet != null || encoding != null)) {
        throw SettingErrors.createUnused(
            name + (sheet != null ? "-sheet" : "-encoding"), "without ", Message.setting(name));
      }
    }
  }

  public FileRoles listFiles() {
    return new FileRoles().addInput(file).addInput(items.file()).addInput(inStock.file());
  }

  public @Nullable ItemsTable readItems(List<String> salesKeys) {
    items.requireFile("items");
    return items.file() == null
        ? null
        : new ItemsTable(
            items.file(), deriveOptions(Syntax.ITEMS_SETTINGS, items, "none"), salesKeys);
  }

  public Sales readSales() {
    inStock.requireFile("in-stock");
    Supplier<List<String>> listedItems =
        () -> Optional.ofNullable(readItems(List.of())).map(ItemsTable::items).orElse(List.of());
    var options = new TableOptions(Syntax.SETTINGS, settings);
    var reader = new SalesReader(file, options, selection, listedItems);
    if (inStock.file() != null) {
      reader.excludeStockouts(
          inStock.file(), deriveOptions(Syntax.IN_STOCK_SETTINGS, inStock, null));
    }
    return reader.toSales();
  }

  private TableOptions deriveOptions(Syntax syntax, ExtraTable table, @Nullable String date) {
    Map<TableSetting, String> derived = new HashMap<>(settings);
    // A null value removes the entry.
    derived.compute(TableSetting.SHEET, (_, _) -> table.sheet());
    derived.compute(TableSetting.ENCODING, (_, _) -> table.encoding());
    derived.compute(TableSetting.DATE, (_, _) -> date);
    return new TableOptions(syntax, derived);
  }
}
