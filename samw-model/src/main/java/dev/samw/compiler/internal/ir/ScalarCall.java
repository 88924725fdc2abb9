package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import dev.samw.model.internal.variate.InterpolatedQuantile;
import java.util.List;
import java.util.Objects;

/// A function with no vector form, as data that a back end can print and a pass can inspect.
public sealed interface ScalarCall extends ScalarFunction {
  /// Returns an equal function for one thread, which may cache tables.
  default ScalarFunction createFunction() {
    return this;
  }

  /// A function of the language.
  record Unary(UnaryOperation operation) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      return operation.apply(a);
    }
  }

  /// An operator of the language.
  record Binary(BinaryOperation operation) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      return operation.apply(a, b);
    }
  }

  /// An entry of a list, or NaN where there is none.
  record TableLookup(ImmutableDoubleArray list) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      int index = (int) a;
      return index == a && index >= 0 && index < list.size() ? list.get(index) : Double.NaN;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof TableLookup that && list.equals(that.list);
    }

    /// A long list may be read in many times, so its hash must not depend on its length.
    @Override
    public int hashCode() {
      return Objects.hash(
          list.size(), list.get(0), list.get(list.size() / 2), list.get(list.size() - 1));
    }
  }

  /// The quantile at `a` of the table at index `b` modulo the number of tables.
  record TableQuantile(List<DiscreteTable> tables) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      return a > 0 && a < 1 ? tables.get((int) b % tables.size()).quantile(a) : Double.NaN;
    }
  }

  /// The interpolated quantile at `a` of a family with constant shape, and arguments `b` to `d`.
  record FixedShapeQuantile(Distribution family) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      return createFunction().apply(a, b, c, d);
    }

    @Override
    public ScalarFunction createFunction() {
      return new InterpolatedQuantile(family)::quantile;
    }
  }

  /// The quantile at `a` of a family with arguments `b` to `d`.
  record Quantile(Distribution family) implements ScalarCall {
    @Override
    public double apply(double a, double b, double c, double d) {
      return family.quantile(a, b, c, d);
    }

    @Override
    public ScalarFunction createFunction() {
      return family.isDiscrete() ? new QuantileTableCache(family) : this;
    }
  }
}
