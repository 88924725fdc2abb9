package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.table.internal.date.DateColumn;
import dev.samw.table.internal.date.DateGrid;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// What the dates of a [DataColumn] mean for a model that reads it by period.
public final class DateGaps {
  private static final String COUNT_ROWS = "`gaps: skip` to count rows instead of dates";

  /// The values' dates, which leave out those of blank cells.
  private final @Nullable DateGrid grid;

  private final int firstShiftedRow;
  private final String shiftLocation;
  private final String tableLocation;
  private final @Nullable String repeatLocation;

  /// @param rows the grid of all rows, or null if none fits
  /// @param values the same for the rows that have a value
  /// @param locator gives the location of a row by its index in date order
  private DateGaps(
      @Nullable DateGrid rows,
      @Nullable DateGrid values,
      String tableLocation,
      IntFunction<String> locator) {
    grid = values;
    this.tableLocation = tableLocation;
    firstShiftedRow = rows == null ? -1 : rows.findFirstShift();
    shiftLocation = locator.apply(Math.max(0, firstShiftedRow));
    repeatLocation =
        rows == null || rows.findFirstRepeat() < 0 ? null : locator.apply(rows.findFirstRepeat());
  }

  /// Analyzes the sorted rows `sequence`, of which `known` have values, and adds a notice to
  /// `table` unless there is one row for each date.
  static DateGaps of(Table table, TableRows rows, DateColumn dates, int[] sequence, int[] known) {
    DateGrid grid = dates.fitGrid(sequence);
    reportGaps(table, grid, sequence.length, i -> rows.location(sequence[i]));
    return new DateGaps(
        grid,
        known.length == sequence.length ? grid : dates.fitGrid(known),
        table.location().label(),
        i -> rows.location(sequence[i]).label());
  }

  /// Analyzes `filled`, which has a value or NaN for every period of `grid`.
  static DateGaps ofFilled(Table table, DateGrid grid, double[] filled) {
    int[] known = IntStream.range(0, filled.length).filter(i -> !Double.isNaN(filled[i])).toArray();
    return new DateGaps(null, grid.select(known), table.location().label(), _ -> "");
  }

  static DateGrid requireOneRowPerPeriod(Table table, @Nullable DateGrid grid) {
    if (grid == null || grid.findFirstRepeat() >= 0) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE, "`gaps: zero` needs evenly spaced dates, with none repeated.")
          .withRemedy("Give each period at most one dated row, or remove `gaps`.")
          .at(table.location())
          .toException();
    }
    return grid;
  }

  private static void reportGaps(
      Table table, @Nullable DateGrid grid, int rowCount, IntFunction<SourceLocation> locator) {
    if (grid == null || grid.findFirstRepeat() >= 0) {
      table.addNotice(
          grid == null ? table.location() : locator.apply(grid.findFirstRepeat()),
          grid == null ? "the dates are not evenly spaced" : "this date is repeated",
          ". The list has one entry for each row.");
      return;
    }
    if (grid.findFirstShift() >= 0) {
      table.addNotice(
          locator.apply(grid.findFirstShift()),
          "the table lacks ",
          formatCount(grid.countPeriods() - rowCount, "date"),
          ", the first before this row, left out as unknown. To count missing dates as 0, give `gaps: zero`.");
    } else if (!grid.closedWeekdays().isEmpty()) {
      table.addFileNotice(
          "a week has " + formatCount(7 - grid.closedWeekdays().size(), "day"),
          " in the list, since no row falls on the others.");
    }
  }

  /// Returns the error for an index that counts periods up to `maxIndex`, if a date is missing or
  /// repeated by then.
  public Optional<String> findIndexError(double maxIndex) {
    if (firstShiftedRow < 0 || maxIndex < firstShiftedRow) {
      return Optional.empty();
    }
    return Optional.of(
        repeatLocation != null
            ? describeRepeat()
            : shiftLocation
                + ": a date is missing before this row, so later values would be read in the wrong period. Add its row, or give `gaps: zero` to count it as 0, or "
                + COUNT_ROWS
                + ".");
  }

  private String describeRepeat() {
    return repeatLocation
        + ": this date is repeated, so the rows are not one for each period. Keep one row for each date, or give "
        + COUNT_ROWS
        + ".";
  }

  /// Returns the error, if the dates do not give each position of a `cycle` its values.
  public Optional<String> findCycleError(int cycle, int valueCount) {
    if (cycle == 1) {
      return Optional.empty();
    }
    if (grid != null && grid.findFirstRepeat() >= 0 && repeatLocation != null) {
      return Optional.of(describeRepeat());
    }
    String problem;
    if (grid == null || grid.findFirstRepeat() >= 0) {
      problem =
          "the dates are not evenly spaced, so they have no position in a cycle. Give each period one row";
    } else if (grid.findIntendedCycle(cycle) > 0) {
      problem =
          "the rows repeat every %s, so a cycle of %s would mix weekdays or times of day. Use a cycle of %s, or add the other rows"
              .formatted(
                  formatCount(grid.findIntendedCycle(cycle), "period"),
                  cycle,
                  grid.findIntendedCycle(cycle));
    } else if (IntStream.range(0, valueCount).map(i -> getPhase(i, cycle)).distinct().count()
        < cycle) {
      problem = "a position in the cycle has no value, since dates are missing. Add their rows";
    } else {
      return Optional.empty();
    }
    return Optional.of(tableLocation + ": " + problem + ", or give " + COUNT_ROWS + ".");
  }

  /// Returns `values` with each at an index that equals its period modulo `cycle`, and NaN at the
  /// other indices. The `cycle` must have no [#findCycleError].
  public ImmutableDoubleArray alignToCycle(ImmutableDoubleArray values, int cycle) {
    int[] counts = new int[cycle];
    int[] indices = new int[values.size()];
    for (int i = 0; i < indices.length; i++) {
      int phase = getPhase(i, cycle);
      indices[i] = phase + cycle * counts[phase]++;
    }
    double[] aligned = new double[Arrays.stream(indices).max().orElseThrow() + 1];
    Arrays.fill(aligned, Double.NaN);
    for (int i = 0; i < indices.length; i++) {
      aligned[indices[i]] = values.get(i);
    }
    return ImmutableDoubleArray.of(aligned);
  }

  private int getPhase(int index, int cycle) {
    return grid == null ? index % cycle : grid.getPhase(index, cycle);
  }
}
