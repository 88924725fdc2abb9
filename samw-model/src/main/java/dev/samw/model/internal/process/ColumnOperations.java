package dev.samw.model.internal.process;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;

/// The operators and functions on entire columns. Each gives NaN where an operand is NaN or the
/// interpreter might report an error. The commonest have loops that the JIT compiler vectorises.
final class ColumnOperations {
  private ColumnOperations() {}

  static Column.Operation unary(UnaryOperation operation, double[] x) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        double result = Double.isNaN(x[i]) ? Double.NaN : operation.apply(x[i]);
        out[i] = Double.isInfinite(result) ? Double.NaN : result;
      }
    };
  }

  static Column.Operation binary(BinaryOperation operation, double[] a, double[] b) {
    return switch (operation) {
      case ADD ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              out[i] = a[i] + b[i];
            }
          };
      case SUBTRACT ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              out[i] = a[i] - b[i];
            }
          };
      case MULTIPLY ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              out[i] = a[i] * b[i];
            }
          };
      case MAX ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              out[i] = Math.max(a[i], b[i]);
            }
          };
      case MIN ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              out[i] = Math.min(a[i], b[i]);
            }
          };
      default ->
          (out, lanes) -> {
            for (int i = 0; i < lanes; i++) {
              boolean undefined = Double.isNaN(a[i]) || Double.isNaN(b[i]);
              double result = undefined ? Double.NaN : operation.apply(a[i], b[i]);
              out[i] = Double.isInfinite(result) ? Double.NaN : result;
            }
          };
    };
  }

  /// What the branch that is not taken holds makes no difference.
  static Column.Operation select(double[] test, double[] then, double[] otherwise) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        out[i] = Double.isNaN(test[i]) ? Double.NaN : test[i] != 0 ? then[i] : otherwise[i];
      }
    };
  }

  /// Gives a value where another is finite. Zero times a number is zero, unless it is not.
  static Column.Operation guarded(double[] value, double[] other) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        out[i] = value[i] + 0 * other[i];
      }
    };
  }

  static Column.Operation entry(ImmutableDoubleArray list, double[] index) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        out[i] = isIndex(index[i], list.size()) ? list.get((int) index[i]) : Double.NaN;
      }
    };
  }

  static Column.Operation entry(Column[] list, double[] index) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        out[i] = isIndex(index[i], list.length) ? list[(int) index[i]].get(i) : Double.NaN;
      }
    };
  }

  static Column.Operation checkBounds(double[] index, double[] bound) {
    return (out, lanes) -> {
      for (int i = 0; i < lanes; i++) {
        out[i] = isIndex(index[i], bound[i]) ? index[i] : Double.NaN;
      }
    };
  }

  static boolean isIndex(double index, double size) {
    return index >= 0 && index < size && index == Math.rint(index);
  }
}
