package dev.samw.model.internal.check.distribution;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.interpret.Marginals;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.variate.Distribution;
import dev.samw.model.internal.variate.HermiteExpansion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/// Chooses the Gaussian copula's parameter for a specified correlation.
///
/// Between two discrete draws with constant arguments, it solves for the parameter that gives that
/// Pearson correlation, as NORTA does. Between any others, the correlation is itself the parameter.
final class CopulaCalibrator {
  private static final int MAX_REPORTED_PAIRS = 20;

  /// A correlation within this fraction of its bound is the bound, which a message gives in four
  /// significant digits.
  private static final double BOUND_TOLERANCE = 1e-3;

  private record Element(String draw, int index) {}

  private record Problem(HermiteExpansion first, HermiteExpansion second, double target) {}

  private final Map<Element, Optional<HermiteExpansion>> expansions = new HashMap<>();
  private final Map<Problem, Double> solutions = new HashMap<>();
  private final List<Correlation> pairs = new ArrayList<>();

  /// Returns the correlation of the normal scores of element `i` of `first` and `j` of `second`.
  double calibrate(Variable first, int i, Variable second, int j, double specified, Span span) {
    double copula = specified;
    if (specified != 0 && isDiscrete(first) && isDiscrete(second)) {
      Optional<HermiteExpansion> a = expand(first, i);
      Optional<HermiteExpansion> b = expand(second, j);
      if (a.isPresent() && b.isPresent()) {
        String names =
            ModelSource.quote(first.elementName(i))
                + " and "
                + ModelSource.quote(second.elementName(j));
        copula =
            solutions.computeIfAbsent(
                new Problem(a.get(), b.get(), specified), problem -> solve(problem, names, span));
      }
    }
    if (specified != 0
        && pairs.size() < MAX_REPORTED_PAIRS
        && !(isNormal(first) && isNormal(second))) {
      pairs.add(new Correlation(first.name(), i, second.name(), j, specified, copula));
    }
    return copula;
  }

  /// Returns the first pairs that are not both normal.
  List<Correlation> listPairs() {
    return List.copyOf(pairs);
  }

  private static double solve(Problem problem, String names, Span span) {
    double sign = Math.signum(problem.target());
    double bound = problem.first().computeCorrelation(problem.second(), sign);
    double fraction = problem.target() / bound;
    if (fraction > 1 + BOUND_TOLERANCE) {
      throw new ModelErrorException(
          span,
          "a correlation of %s is impossible between %s, whatever their joint distribution."
              .formatted(Decimals.format(problem.target()), names),
          "Give one from 0 to %s, which is the strongest dependence that they can have."
              .formatted(Decimals.formatSignificant(bound, 4)));
    }
    return fraction >= 1 - BOUND_TOLERANCE
        ? sign
        : problem.first().solveScoreCorrelation(problem.second(), problem.target());
  }

  private Optional<HermiteExpansion> expand(Variable draw, int element) {
    boolean uniform = draw.definition().expressions().stream().allMatch(e -> e.freeLevels() == 0);
    return expansions.computeIfAbsent(
        new Element(draw.name(), uniform ? 0 : element),
        _ -> Optional.ofNullable(Marginals.expand(draw, element)));
  }

  private static boolean isDiscrete(Variable variable) {
    return variable.definition() instanceof Definition.Draw draw
        ? draw.family().isDiscrete()
        : variable.definition() instanceof Definition.Choice;
  }

  private static boolean isNormal(Variable variable) {
    return variable.definition() instanceof Definition.Draw draw
        && draw.family() == Distribution.NORMAL;
  }
}
