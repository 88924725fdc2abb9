package dev.samw.model.internal.check.distribution;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.variate.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/// A group of correlated draws. Each gets a hidden standard normal draw, and a score that combines
/// those by the rows of the Cholesky factor. The scores are standard normals with the specified
/// correlations.
final class GaussianCopula {
  /// Two variables, the later one first.
  private record Pair(int later, int earlier) {}

  /// The size of each variable, in the order of their numbers.
  private final Map<Integer, Integer> sizes = new TreeMap<>();

  /// For each pair, a row for each element of the later one. An unspecified correlation is NaN.
  private final Map<Pair, double[][]> blocks = new HashMap<>();

  /// The last entry that adds to the group, to blame where they cannot all hold.
  private Span span;

  /// Whether a correlation of scores differs from the specified one of the draws.
  private boolean calibrated;

  GaussianCopula(int variable, int size, Span span) {
    requireSize(size, span);
    sizes.put(variable, size);
    this.span = span;
  }

  static void requireSize(int size, Span span) {
    if (size > ModelLimits.MAX_CORRELATED_DRAWS) {
      throw ModelErrorException.overLimit(
          span,
          "this correlates more draws than",
          ModelLimits.MAX_CORRELATED_DRAWS,
          "Draw one common factor, and add a multiple of it to each under `let`.");
    }
  }

  void merge(GaussianCopula other, Span entry) {
    requireSize(size() + other.size(), entry);
    sizes.putAll(other.sizes);
    blocks.putAll(other.blocks);
    calibrated |= other.calibrated;
  }

  void markCalibrated() {
    calibrated = true;
  }

  private int size() {
    return sizes.values().stream().mapToInt(size -> size).sum();
  }

  private int size(int variable) {
    return Objects.requireNonNull(sizes.get(variable));
  }

  void setCorrelation(
      int variable,
      int element,
      int otherVariable,
      int otherElement,
      double correlation,
      Span entry) {
    if (variable < otherVariable || (variable == otherVariable && element < otherElement)) {
      setCorrelation(otherVariable, otherElement, variable, element, correlation, entry);
      return;
    }
    double[][] block =
        blocks.computeIfAbsent(
            new Pair(variable, otherVariable),
            _ -> {
              double[][] rows = new double[size(variable)][size(otherVariable)];
              Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.NaN));
              return rows;
            });
    if (!Double.isNaN(block[element][otherElement])) {
      throw new ModelErrorException(
          entry, "the correlation of these draws is specified twice.", "Keep one.");
    }
    block[element][otherElement] = correlation;
    span = entry;
  }

  /// Replaces each draw in `variables` by a correlated one, and returns whether none was missing.
  boolean rewriteDraws(VariableTable variables) {
    Map<Integer, Integer> starts = new TreeMap<>();
    int size = 0;
    for (int variable : sizes.keySet()) {
      starts.put(variable, size);
      size += size(variable);
    }
    double[][] factor =
        Cholesky.factor(buildMatrix(starts, size))
            .orElseThrow(() ->
                new ModelErrorException(
                    span,
                    calibrated
                        ? "these correlations cannot all hold: discrete draws need stronger ones between their normal scores, whose matrix is then not positive semidefinite."
                        : "these correlations cannot all hold: their matrix is not positive semidefinite.",
                    "Two draws that both correlate strongly with a third must also correlate with each other, and an unspecified pair has 0. Specify that pair too, or weaken the others."));
    if (sizes.keySet().stream().anyMatch(variable -> variables.find(variable) == null)) {
      return false;
    }
    Map<Integer, Integer> normals = new TreeMap<>();
    starts.forEach((variable, start) -> {
      Variable draw = variables.get(variable);
      Span at = draw.definition().span();
      normals.put(
          variable,
          variables.addHidden(
              draw.name(),
              Role.RANDOM,
              draw.shape(),
              new Definition.Draw(
                  Distribution.NORMAL, List.of(new Constant(0, at), new Constant(1, at)), at)));
      List<Expression> terms = new ArrayList<>();
      normals.forEach((other, normal) -> {
        int first = Objects.requireNonNull(starts.get(other));
        double[][] block =
            Arrays.stream(factor, start, start + size(variable))
                .map(row -> Arrays.copyOfRange(row, first, first + size(other)))
                .toArray(double[][]::new);
        if (Arrays.stream(block).flatMapToDouble(Arrays::stream).anyMatch(weight -> weight != 0)) {
          terms.add(
              multiplyRow(
                  block,
                  draw.shape(),
                  normal,
                  variables.get(normal).shape(),
                  other.equals(variable),
                  at));
        }
      });
      variables.set(
          variable,
          draw.withDefinition(
              new Definition.Correlated(draw.definition(), sumPairwise(terms, at))));
    });
    return true;
  }

  private double[][] buildMatrix(Map<Integer, Integer> starts, int size) {
    double[][] matrix = new double[size][size];
    blocks.forEach((pair, block) -> {
      int firstRow = Objects.requireNonNull(starts.get(pair.later()));
      int firstColumn = Objects.requireNonNull(starts.get(pair.earlier()));
      for (int i = 0; i < block.length; i++) {
        for (int j = 0; j < block[i].length; j++) {
          matrix[firstRow + i][firstColumn + j] = Double.isNaN(block[i][j]) ? 0 : block[i][j];
        }
      }
    });
    for (int i = 0; i < size; i++) {
      matrix[i][i] = 1;
    }
    return matrix;
  }

  /// Returns the product of one row of a block of the factor and a hidden draw.
  private static Expression multiplyRow(
      double[][] block, Shape rows, int normal, Shape columns, boolean triangular, Span at) {
    Expression row = Positions.ofCurrentElement(rows, at);
    int width = columns.size();
    boolean diagonal =
        block.length == width
            && IntStream.range(0, width * width)
                .allMatch(k -> k / width == k % width || block[k / width][k % width] == 0);
    if (width == 1 || diagonal) {
      ImmutableDoubleArray weights =
          ImmutableDoubleArray.of(
              IntStream.range(0, block.length)
                  .mapToDouble(i -> block[i][width == 1 ? 0 : i])
                  .toArray());
      return multiply(
          Positions.readEntry(weights, row, at),
          Positions.readVariable(normal, columns, width == 1 ? new Constant(0, at) : row, at),
          at);
    }
    Expression column = new Expression.Index(rows.dimensions().size(), at);
    ImmutableDoubleArray weights =
        ImmutableDoubleArray.of(Arrays.stream(block).flatMapToDouble(Arrays::stream).toArray());
    Expression term =
        multiply(
            Positions.readEntry(weights, Positions.appendIndex(row, width, column, at), at),
            Positions.readVariable(normal, columns, column, at),
            at);
    return new Expression.Reduce(
        Reduction.SUM,
        rows.dimensions().size(),
        new Constant(0, at),
        triangular ? row : new Constant(width - 1, at),
        null,
        term,
        width,
        at);
  }

  private static Expression multiply(Expression weight, Expression normal, Span at) {
    return new Expression.Binary(BinaryOperation.MULTIPLY, weight, normal, at);
  }

  /// Adds by halves, which keeps the tree shallow.
  private static Expression sumPairwise(List<Expression> terms, Span at) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : new Expression.Binary(
            BinaryOperation.ADD,
            sumPairwise(terms.subList(0, half), at),
            sumPairwise(terms.subList(half, terms.size()), at),
            at);
  }
}
