package dev.samw.model.internal.check.distribution;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.resolve.ArrayView;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.variate.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/// Checks `correlation` and `mvnormal`, and collects their correlations. [GaussianCopula] then
/// rewrites the draws.
public final class CorrelationChecker {
  /// The two halves of a matrix that was computed may differ by rounding.
  private static final double TOLERANCE = 1e-9;

  private static final String USAGE =
      "Write `- [a, b, 0.2]` for two draws, or `- [r, matrix]` for the elements of one.";

  /// Some elements of a draw that lie together: one, or all.
  private record ElementRange(Symbol.Variable draw, int first, int size) {}

  private final CheckContext context;
  private final CopulaCalibrator calibrator = new CopulaCalibrator();

  /// The groups of correlated draws, by each of their variables.
  private final Map<Integer, GaussianCopula> groups = new TreeMap<>();

  public CorrelationChecker(CheckContext context) {
    this.context = context;
  }

  /// Returns the distribution of each element of `mvnormal`, and notes their correlations.
  public Definition checkMultivariateNormal(
      Symbol.Variable draw, SyntaxNode.Call call, Resolver resolver) {
    Span span = call.span();
    if (draw.key() != ModelKey.RANDOM || draw.shape().dimensions().size() != 1) {
      throw new ModelErrorException(
          span,
          "`mvnormal` is one joint draw of an array that has one index.",
          "Write it under `random`, as in `r[i]: mvnormal(means, covariance)`.");
    }
    List<SyntaxNode> arguments =
        new NamedArguments(call).orderArguments(List.of("means", "covariance"));
    Expression mean = resolver.arrays().resolveEntry(arguments.get(0), draw.shape());
    int size = draw.shape().size();
    double[][] covariance = resolveMatrix(arguments.get(1), size, resolver);
    double[] deviations = new double[size];
    Arrays.setAll(deviations, i -> Math.sqrt(covariance[i][i]));
    for (int i = 0; i < size && !resolver.failed(); i++) {
      for (int j = 0; j <= i; j++) {
        double correlation =
            covariance[i][j] == 0 ? 0 : covariance[i][j] / deviations[i] / deviations[j];
        if (!(Math.abs(correlation) <= 1 + TOLERANCE)) {
          throw new ModelErrorException(
              arguments.get(1).span(),
              "this is not a matrix of covariances: see its entry [" + i + ", " + j + "].",
              "Put the variances on the diagonal, and keep each other entry within the product of the two standard deviations.");
        }
        correlate(
            new ElementRange(draw, i, 1),
            new ElementRange(draw, j, 1),
            i == j ? 1 : correlation,
            span);
      }
    }
    return new Definition.Draw(
        Distribution.NORMAL,
        List.of(
            mean,
            Positions.readEntry(
                ImmutableDoubleArray.of(deviations),
                Positions.ofCurrentElement(draw.shape(), span),
                span)),
        span);
  }

  /// Checks `correlation`, and rewrites the correlated draws in the variable table.
  public void apply() {
    List<SyntaxNode> terms = context.sections().parseItems(ModelKey.CORRELATION);
    boolean single =
        !terms.isEmpty()
            && terms.size() == context.sections().listItems(ModelKey.CORRELATION).size()
            && !(terms.get(0) instanceof SyntaxNode.ListLiteral);
    for (SyntaxNode term :
        single
            ? List.of(
                new SyntaxNode.ListLiteral(
                    terms,
                    context.sections().find(ModelKey.CORRELATION).orElseThrow().value().span()))
            : terms) {
      context.check(term, Visibility.of(ModelKey.CORRELATION), this::checkEntry);
    }
    groups.values().stream()
        .distinct()
        .forEach(group -> context.catchError(() -> group.rewriteDraws(context.variables())));
  }

  private SyntaxNode checkEntry(SyntaxNode entry, Resolver resolver) {
    List<SyntaxNode> parts = entry.children();
    if (!(entry instanceof SyntaxNode.ListLiteral) || parts.size() < 2 || parts.size() > 3) {
      throw new ModelErrorException(entry.span(), "this is not a correlation.", USAGE);
    }
    ElementRange first = resolveElements(parts.get(0), resolver);
    ElementRange second = parts.size() == 3 ? resolveElements(parts.get(1), resolver) : first;
    SyntaxNode value = parts.getLast();
    if (first == null || second == null) {
      return entry;
    }
    if (parts.size() == 2) {
      checkMatrixEntry(first, value, entry.span(), resolver);
      return entry;
    }
    double correlation = checkCoefficient(resolver.resolveNumber(value), value.span());
    if (first.equals(second) || first.size() != second.size()) {
      throw new ModelErrorException(
          entry.span(),
          first.equals(second)
              ? "this correlates a draw with itself."
              : "these two draws have different numbers of elements.",
          "Name two draws, two elements, or two arrays of one size, which are then correlated element by element.");
    }
    for (int i = 0; i < first.size() && !resolver.failed(); i++) {
      correlate(
          new ElementRange(first.draw(), first.first() + i, 1),
          new ElementRange(second.draw(), second.first() + i, 1),
          correlation,
          entry.span());
    }
    return entry;
  }

  /// A scalar `value` is the correlation of every pair.
  private void checkMatrixEntry(ElementRange draw, SyntaxNode value, Span span, Resolver resolver) {
    if (draw.size() < draw.draw().shape().size() || draw.draw().shape().isScalar()) {
      throw new ModelErrorException(
          span, "with two entries, this needs an array of draws and a matrix.", USAGE);
    }
    double[][] matrix =
        resolver.arrays().isArray(value) ? resolveMatrix(value, draw.size(), resolver) : null;
    double common = matrix == null ? resolver.resolveNumber(value) : 0;
    for (int i = 0; i < draw.size() && !resolver.failed(); i++) {
      if (matrix != null && Math.abs(matrix[i][i] - 1) > TOLERANCE) {
        throw new ModelErrorException(
            value.span(),
            "a matrix of correlations has 1 all along its diagonal.",
            "Correct it, or for covariances write `mvnormal(means, covariance)`.");
      }
      for (int j = 0; j < i; j++) {
        correlate(
            new ElementRange(draw.draw(), i, 1),
            new ElementRange(draw.draw(), j, 1),
            checkCoefficient(matrix == null ? common : matrix[i][j], value.span()),
            span);
      }
    }
  }

  private static double checkCoefficient(double correlation, Span span) {
    if (Math.abs(correlation) > 1) {
      throw new ModelErrorException(
          span,
          "a correlation of " + Decimals.format(correlation) + " is impossible.",
          "Give one from -1 to 1.");
    }
    return correlation;
  }

  /// Returns a constant, square and symmetric matrix.
  private static double[][] resolveMatrix(SyntaxNode term, int size, Resolver resolver) {
    GaussianCopula.requireSize(size, term.span());
    ArrayView view = resolver.arrays().resolveView(term, true);
    ImmutableDoubleArray entries = resolver.arrays().resolveNumbers(view, term.span());
    double[][] matrix = new double[size][size];
    if (resolver.failed()) {
      return matrix;
    }
    if (!Shapes.getSizes(view.shape()).equals(List.of(size, size))) {
      throw new ModelErrorException(
          term.span(),
          "this has %s entries, and a matrix of %s by %s belongs here."
              .formatted(Shapes.formatSizes(view.shape()), size, size),
          "Give a list of rows, one for each element of the draw.");
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = entries.get(i * size + j);
        if (Math.abs(matrix[i][j] - entries.get(j * size + i))
            > TOLERANCE * Math.abs(matrix[i][j])) {
          throw new ModelErrorException(
              term.span(),
              "this matrix is not symmetric: its entries [%s, %s] and [%s, %s] differ."
                  .formatted(i, j, j, i),
              "Make them equal.");
        }
      }
    }
    return matrix;
  }

  /// Returns the elements that `term` names, or null once its error is recorded.
  private @Nullable ElementRange resolveElements(SyntaxNode term, Resolver resolver) {
    String name = term.base() instanceof SyntaxNode.Name named ? named.text() : "";
    Symbol symbol = context.symbols().find(name);
    if (symbol == Symbol.Unresolved.INVALID || (symbol == null && !name.isEmpty())) {
      resolver.resolve(term.base());
      return null;
    }
    if (!(symbol instanceof Symbol.Variable draw && draw.key() == ModelKey.RANDOM)) {
      throw new ModelErrorException(
          term.span(), "only a name under `random` can be correlated with another.", USAGE);
    }
    if (!(term instanceof SyntaxNode.Subscript element)
        || element.indices().stream()
            .allMatch(index ->
                index instanceof SyntaxNode.Name set
                    && context.symbols().find(set.text()) instanceof Symbol.IndexSet)) {
      return new ElementRange(draw, 0, draw.shape().size());
    }
    if (element.indices().size() != draw.shape().dimensions().size()) {
      resolver.with(Visibility.of(ModelKey.NEXT)).resolve(term);
      return null;
    }
    return Positions.of(
                draw.shape(),
                resolver
                    .elements()
                    .resolveIndices(name, draw.shape(), element.indices(), term.span()),
                term.span())
            instanceof Constant position
        ? new ElementRange(draw, (int) position.value(), 1)
        : null;
  }

  private void correlate(ElementRange a, ElementRange b, double correlation, Span span) {
    GaussianCopula group = getGroup(a.draw(), span);
    GaussianCopula other = getGroup(b.draw(), span);
    if (!other.equals(group)) {
      group.merge(other, span);
      groups.replaceAll((variable, old) -> old.equals(other) ? group : old);
    }
    // `mvnormal` is not defined yet, and needs no calibration.
    Variable first = context.variables().find(a.draw().index());
    Variable second = context.variables().find(b.draw().index());
    double copula =
        first == null || second == null
            ? correlation
            : calibrator.calibrate(first, a.first(), second, b.first(), correlation, span);
    if (copula != correlation) {
      group.markCalibrated();
      context.corrections().add("correlation");
    }
    group.setCorrelation(a.draw().index(), a.first(), b.draw().index(), b.first(), copula, span);
  }

  /// Returns the first correlated pairs that are not both normal.
  public List<Correlation> listPairs() {
    return calibrator.listPairs();
  }

  private GaussianCopula getGroup(Symbol.Variable draw, Span span) {
    return groups.computeIfAbsent(
        draw.index(), _ -> new GaussianCopula(draw.index(), draw.shape().size(), span));
  }
}
