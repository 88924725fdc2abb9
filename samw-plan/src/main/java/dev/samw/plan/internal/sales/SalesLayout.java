package dev.samw.plan.internal.sales;

import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.date.EpochDays;
import org.jspecify.annotations.Nullable;

/// Where a table has its amounts. Each belongs to an item and to a slot, which is a row or a column
/// that has one date or number.
abstract sealed class SalesLayout permits ColumnPerItem, RowPerItem, RowPerSale {
  /// Takes one amount, which is NaN for a blank or an error, and the cell that gave it.
  @FunctionalInterface
  interface AmountReader {
    void accept(String item, int slot, double amount, int column, int row);
  }

  final TableRows rows;
  final int slots;

  /// Each slot's date, or null where the slots are consecutive periods with no dates.
  final @Nullable EpochDays dates;

  /// The columns that name the items, or null where the column names do.
  final @Nullable ItemKeys keys;

  SalesLayout(TableRows rows, int slots, @Nullable EpochDays dates, @Nullable ItemKeys keys) {
    this.rows = rows;
    this.slots = slots;
    this.dates = dates;
    this.keys = keys;
  }

  abstract void read(AmountReader reader);
}
