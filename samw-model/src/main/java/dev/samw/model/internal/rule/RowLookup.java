package dev.samw.model.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import java.nio.file.Path;
import java.util.Arrays;

/// Builds the expression that finds a state's row in a table, as a trie: each column in turn leads
/// from a group of rows to a smaller one, by one entry of a list.
final class RowLookup {
  private static final int MAX_ENTRIES = 20_000_000;

  /// The values of a column that is not evenly filled with integers are found by comparing.
  private static final int MAX_SPARSE_VALUES = 2_000;

  private static final int MAX_GAPS_PER_VALUE = 16;

  private final Path file;
  private final Span span;

  /// For each row, the number of its group.
  private final int[] groups;

  private int count = 1;
  private Expression group;

  RowLookup(Path file, int rows, Span span) {
    this.file = file;
    this.span = span;
    groups = new int[rows];
    group = new Constant(0, span);
  }

  /// Splits each group by one more column, whose value in a state is the key.
  void addKeyColumn(String name, Expression key, double[] column) {
    double[] distinct =
        Arrays.stream(column).map(value -> value + 0.0).sorted().distinct().toArray();
    double range = distinct[distinct.length - 1] - distinct[0] + 1;
    boolean dense =
        range <= (double) MAX_GAPS_PER_VALUE * distinct.length
            && Arrays.stream(distinct).allMatch(value -> value == Math.rint(value));
    int size = dense ? (int) range : distinct.length;
    if ((long) count * size > MAX_ENTRIES || (!dense && size > MAX_SPARSE_VALUES)) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "with the column ",
              ModelSource.quote(name),
              ", the table has too many scattered states to look up.")
          .withRemedy(
              "Count the state in integer units, or use learn for a rule that needs no table.")
          .at(SourceLocation.of(file))
          .toException();
    }
    double[] next = new double[count * size];
    Arrays.fill(next, -1);
    count = 0;
    for (int row = 0; row < groups.length; row++) {
      int entry =
          groups[row] * size
              + (dense
                  ? (int) (column[row] - distinct[0])
                  : Arrays.binarySearch(distinct, column[row] + 0.0));
      if (next[entry] < 0) {
        next[entry] = count++;
      }
      groups[row] = (int) next[entry];
    }
    Expression rank =
        dense
            ? new Binary(BinaryOperation.SUBTRACT, key, new Constant(distinct[0], span), span)
            : buildBinarySearch(key, distinct, 0, size);
    group =
        requireRow(
            Positions.readEntry(
                ImmutableDoubleArray.of(next),
                Positions.appendIndex(group, size, requireRow(rank, size), span),
                span),
            count);
  }

  /// Returns the row's number. Groups are numbered by their first rows, so it is the group's.
  Expression buildRowIndex() {
    for (int row = 0; row < groups.length; row++) {
      if (groups[row] != row) {
        throw DiagnosticMessage.of(
                Code.INVALID_TABLE,
                "rows ",
                groups[row] + 1,
                " and ",
                row + 1,
                " under the headings are for the same state.")
            .withRemedy("Keep one.")
            .at(SourceLocation.of(file))
            .toException();
      }
    }
    return group;
  }

  private Expression buildBinarySearch(Expression key, double[] values, int from, int to) {
    int middle = (from + to) / 2;
    Constant value = new Constant(values[middle], span);
    return to - from == 1
        ? new Expression.If(
            new Binary(BinaryOperation.EQUAL, key, value, span),
            new Constant(from, span),
            new Constant(-1, span),
            span)
        : new Expression.If(
            new Binary(BinaryOperation.LESS, key, value, span),
            buildBinarySearch(key, values, from, middle),
            buildBinarySearch(key, values, middle, to),
            span);
  }

  private Expression requireRow(Expression index, int size) {
    return new Expression.BoundsCheck(
        index,
        new Constant(size, span),
        file.toString(),
        Expression.BoundsCheck.Use.TABLE_ROW,
        span);
  }
}
