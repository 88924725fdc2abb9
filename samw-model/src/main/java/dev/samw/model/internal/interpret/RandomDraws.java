package dev.samw.model.internal.interpret;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.random.RandomDraw.UniformRange;
import dev.samw.internal.statistics.Moments;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Describes a model's draws for importance sampling, from the model's structure.
public final class RandomDraws {
  /// An outcome with a lower probability makes its draw risky.
  private static final double RARE_PROBABILITY = 0.01;

  private static final int MAX_RARE_OUTCOMES = 32;

  /// A row of data is an outlier beyond this number of standard deviations of its column.
  private static final double OUTLIER_DEVIATIONS = 10;

  /// Under `until`, draws are described for this multiple of a path's typical length.
  private static final int LENGTH_MULTIPLE = 16;

  private final CheckedModel model;

  /// The draws that a comparison tests against a fixed threshold.
  private final BitSet thresholded = new BitSet();

  /// For each variable that is a function of draws alone, those draws.
  private final Map<Integer, BitSet> exogenous = new HashMap<>();

  /// For each variable, the lists whose entry it selects.
  private final Map<Integer, Set<ImmutableDoubleArray>> indexedLists = new HashMap<>();

  private RandomDraws(CheckedModel model) {
    this.model = model;
    for (int index = 0; index < model.variables().size(); index++) {
      Variable variable = model.variables().get(index);
      Definition definition = variable.definition();
      BitSet draws = findExogenousDraws(definition.expressions());
      if (definition.isRandom()) {
        draws = draws == null ? new BitSet() : draws;
        draws.set(index);
        exogenous.put(index, draws);
      } else if (draws != null && variable.role() == Variable.Role.LET) {
        exogenous.put(index, draws);
      }
    }
    List<Expression> roots = model.periodExpressions();
    roots.add(model.terminal());
    for (Expression root : roots) {
      root.walk().forEach(this::markUse);
    }
  }

  /// Returns the draws that can affect the responses from 0 to `lastResponse`.
  ///
  /// @param typicalLength the periods of a typical path
  public static List<RandomDraw> describe(CheckedModel model, int lastResponse, int typicalLength) {
    var analysis = new RandomDraws(model);
    PolicySpace space = model.policies();
    int periods =
        (int)
            Math.min(space.horizon() - space.firstPeriod(), (long) LENGTH_MULTIPLE * typicalLength);
    List<RandomDraw> draws = new ArrayList<>();
    for (int index : DrawInfluence.of(model).findDraws(lastResponse).stream().toArray()) {
      Variable variable = model.variables().get(index);
      List<UniformRange> rareOutcomes = analysis.findRareOutcomes(index);
      draws.add(
          new RandomDraw(
              variable.name(),
              variable.name().substring(variable.isHidden() ? Variable.HIDDEN.length() : 0),
              variable.shape(),
              space.firstPeriod(),
              variable.role().isCarried() ? 1 : periods,
              model.until() != null,
              analysis.isRisky(index) || !rareOutcomes.isEmpty(),
              rareOutcomes,
              rareOutcomes.size() > 1 && hasVaryingWeights(variable.definition())));
    }
    return draws;
  }

  private static boolean hasVaryingWeights(Definition definition) {
    return definition instanceof Definition.Choice choice
        && !(choice.weights() instanceof Expression.Items.Fixed);
  }

  /// Returns the draws that `expressions` read, or null if they read a state or an action.
  private @Nullable BitSet findExogenousDraws(List<Expression> expressions) {
    var draws = new BitSet();
    for (Expression expression : expressions) {
      for (Expression node : expression.walk()) {
        if (node.variableRead() >= 0) {
          BitSet read = exogenous.get(node.variableRead());
          if (read == null) {
            return null;
          }
          draws.or(read);
        }
      }
    }
    return draws;
  }

  private void markUse(Expression node) {
    if (node instanceof Expression.Entry(Expression.Items.Fixed list, Expression index, _)) {
      for (Expression part : index.walk()) {
        if (part.variableRead() >= 0) {
          indexedLists
              .computeIfAbsent(part.variableRead(), _ -> new HashSet<>())
              .add(list.numbers());
        }
      }
    }
    if (node instanceof Expression.Binary binary
        && (binary.operation().isComparison() || isHinge(binary))) {
      BitSet draws = findExogenousDraws(binary.children());
      if (draws != null) {
        thresholded.or(draws);
      }
    }
  }

  /// Whether `binary` is like `max(0, x - 5)`, whose kink may lie far in the tail of `x`.
  private static boolean isHinge(Expression.Binary binary) {
    Expression operand =
        binary.left() instanceof Expression.Constant ? binary.right() : binary.left();
    return (binary.operation() == BinaryOperation.MAX || binary.operation() == BinaryOperation.MIN)
        && hasConstantOperand(binary)
        && operand instanceof Expression.Binary shifted
        && (shifted.operation() == BinaryOperation.SUBTRACT
            || shifted.operation() == BinaryOperation.ADD)
        && hasConstantOperand(shifted);
  }

  private static boolean hasConstantOperand(Expression.Binary binary) {
    return binary.left() instanceof Expression.Constant
        || binary.right() instanceof Expression.Constant;
  }

  private boolean isRisky(int index) {
    Variable variable = model.variables().get(index);
    // A hidden draw is the normal score of the correlated draw that has its name.
    Definition definition =
        variable.isHidden()
                && model.indexOf(variable.name().substring(1)) >= 0
                && model.variables().get(model.indexOf(variable.name().substring(1))).definition()
                    instanceof Definition.Correlated correlated
            ? correlated.marginal()
            : variable.definition();
    if (thresholded.get(index)) {
      return true;
    }
    if (definition instanceof Definition.Choice choice) {
      return choice.weights() != null || choice.values().size() * RARE_PROBABILITY > 1;
    }
    return definition instanceof Definition.Seasonal seasonal
        ? seasonal.values().size() * RARE_PROBABILITY > seasonal.cycle()
        : definition instanceof Definition.Draw draw && isRisky(draw);
  }

  private static boolean isRisky(Definition.Draw draw) {
    double[] arguments = new double[3];
    for (int i = 0; i < draw.arguments().size(); i++) {
      arguments[i] =
          draw.arguments().get(i) instanceof Expression.Constant constant
              ? constant.value()
              : Double.NaN;
    }
    // Each test is written so that an argument that is not constant, and so NaN, is risky.
    return switch (draw.family()) {
      case PARETO, STUDENT -> true;
      case LOGNORMAL -> !(arguments[1] <= 1);
      case GAMMA, WEIBULL -> !(arguments[0] >= 0.5);
      case BERNOULLI -> !(Math.min(arguments[0], 1 - arguments[0]) > RARE_PROBABILITY);
      case BINOMIAL -> Math.min(arguments[1], 1 - arguments[1]) <= RARE_PROBABILITY;
      case POISSON, NEGBINOMIAL, GEOMETRIC -> arguments[0] <= RARE_PROBABILITY;
      default -> false;
    };
  }

  /// Returns the rarest outcomes of a `choice`, apart from its first and its last, or the outliers
  /// that an `integer` selects.
  private List<UniformRange> findRareOutcomes(int index) {
    if (model.variables().get(index).definition() instanceof Definition.Draw draw) {
      return findOutlyingRows(index, draw);
    }
    if (!(model.variables().get(index).definition() instanceof Definition.Choice choice)
        || choice.weights() == null) {
      return List.of();
    }
    Set<UniformRange> ranges = new LinkedHashSet<>();
    for (double[] weights : listWeights(index, choice)) {
      double total = Arrays.stream(weights).sum();
      double sum = 0;
      for (double weight : weights) {
        if (weight > 0 && weight < RARE_PROBABILITY * total && sum > 0 && sum + weight < total) {
          ranges.add(new UniformRange(sum / total, (sum + weight) / total));
        }
        sum += weight;
      }
    }
    return ranges.stream()
        .sorted(Comparator.comparingDouble(range -> range.high() - range.low()))
        .limit(MAX_RARE_OUTCOMES)
        .toList();
  }

  /// Returns the values of an `integer` draw that select an outlier from a column of data.
  private List<UniformRange> findOutlyingRows(int index, Definition.Draw draw) {
    if (draw.family() != Distribution.INTEGER
        || !(draw.arguments().get(0) instanceof Expression.Constant(double low, _))
        || !(draw.arguments().get(1) instanceof Expression.Constant(double high, _))) {
      return List.of();
    }
    double count = high - low + 1;
    Map<Integer, Double> distances = new TreeMap<>();
    for (ImmutableDoubleArray list : indexedLists.getOrDefault(index, Set.of())) {
      Moments moments = Moments.of(list.toArray(), 0, list.size());
      for (int row = (int) Math.max(0, low); row <= Math.min(high, list.size() - 1); row++) {
        double distance = Math.abs(list.get(row) - moments.mean()) / moments.standardDeviation();
        if (distance > OUTLIER_DEVIATIONS) {
          distances.merge(row, distance, Math::max);
        }
      }
    }
    return distances.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(MAX_RARE_OUTCOMES)
        .map(
            row -> new UniformRange((row.getKey() - low) / count, (row.getKey() - low + 1) / count))
        .toList();
  }

  /// Returns the weights of `choice` in the order of their uniform numbers. Where they vary, it
  /// returns those that a trial run meets.
  private List<double[]> listWeights(int index, Definition.Choice choice) {
    if (!(choice.weights() instanceof Expression.Items.Fixed(ImmutableDoubleArray weights))) {
      return TrialRun.collectWeights(model, index, choice);
    }
    if (!(choice.values() instanceof Expression.Items.Fixed(ImmutableDoubleArray values))) {
      return List.of(weights.toArray());
    }
    DiscreteTable table = DiscreteTable.of(values.toArray(), weights.toArray());
    return List.of(IntStream.range(0, table.size()).mapToDouble(table::probability).toArray());
  }
}
