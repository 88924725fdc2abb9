package dev.samw.model.internal.check.scope;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.table.internal.DateGaps;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// What a name stands for.
public sealed interface Symbol {
  /// Returns the indices that it is read with.
  default Shape shape() {
    return Shape.SCALAR;
  }

  /// A constant number.
  record Scalar(double value) implements Symbol {}

  /// A constant array or list, or a table's column.
  ///
  /// @param skippedRowsError the error to report where positions matter, if rows were skipped
  record Array(
      ImmutableDoubleArray values,
      Shape shape,
      @Nullable String skippedRowsError,
      @Nullable Column column)
      implements Symbol {
    public Array(ImmutableDoubleArray values, Shape shape) {
      this(values, shape, null, null);
    }

    public Optional<DateGaps> findDateGaps() {
      return Optional.ofNullable(column).map(Column::gaps);
    }
  }

  /// Where a list was read from.
  ///
  /// @param gaps null where the list's positions count rows, whatever their dates
  record Column(String table, String heading, @Nullable DateGaps gaps) {}

  /// A set, whose name is also its index.
  record IndexSet(Dimension dimension) implements Symbol {}

  /// A policy parameter, or the run of them that makes an array.
  record Parameter(int first, Shape shape, boolean timed) implements Symbol {}

  /// A name with a value in each period, defined under a key.
  record Variable(int index, ModelKey key, Shape shape) implements Symbol {}

  /// An outcome, which is resolved anew wherever it is read. Time is not part of its shape.
  record Outcome(Shape shape, boolean timed, SyntaxNode body) implements Symbol {}

  /// A name with no value.
  enum Unresolved implements Symbol {
    /// Its turn has not come.
    PENDING,
    /// Its error is recorded, and using it adds none.
    INVALID
  }
}
