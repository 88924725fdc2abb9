package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.interpret.PeriodFrame;
import dev.samw.model.internal.variate.CountTails;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/// Lists every combination of some variables' values, with its probability, for one thread.
final class ScenarioEnumerator {
  static final int MAX_SCENARIOS = 1_000_000;

  /// The tables are forgotten when they hold more outcomes than this together.
  private static final int MAX_CACHED_OUTCOMES = 1_000_000;

  private record Key(int variable, ImmutableDoubleArray arguments) {}

  private final CheckedModel model;
  private final PeriodFrame frame;
  private final int[] variables;
  private final Map<String, SupportTruncation> truncations;
  private final double tailMass;
  private final Map<Key, DiscreteTable> tables = new HashMap<>();
  private final Runnable cancellationCheck;
  private long cachedOutcomes;
  private final double[][] columns;
  private double[] probabilities = new double[1];
  private int size;
  private int period;

  /// A variable that is a formula has one value for each combination of those before it.
  ScenarioEnumerator(
      MdpDefinition mdp, PeriodFrame frame, int[] variables, Runnable cancellationCheck) {
    model = mdp.model();
    truncations = mdp.supports();
    tailMass = mdp.tailMass();
    this.frame = frame;
    this.variables = variables;
    this.cancellationCheck = cancellationCheck;
    columns = new double[variables.length][1];
  }

  /// Lists them for the frame as it stands, and returns how many there are.
  int enumerate(int period) {
    this.period = period;
    size = 0;
    if (variables.length == 0) {
      probabilities[size++] = 1;
    } else {
      enumerateFrom(0, 1);
    }
    return size;
  }

  double probability(int scenario) {
    return probabilities[scenario];
  }

  /// Returns the values of the variable at a position of the list. It is valid until the next.
  double[] column(int position) {
    return columns[position];
  }

  /// Gives the frame one scenario's values.
  void loadScenario(int scenario) {
    for (int i = 0; i < variables.length; i++) {
      frame.set(variables[i], columns[i][scenario]);
    }
  }

  /// A later variable's distribution may depend on an earlier one's value.
  private void enumerateFrom(int position, double probability) {
    DiscreteTable table = getTable(variables[position]);
    int first = size;
    if (position == variables.length - 1) {
      reserve(table.size(), variables[position]);
      for (int i = 0; i < table.size(); i++) {
        columns[position][first + i] = table.outcome(i);
        probabilities[first + i] = probability * table.probability(i);
      }
      size += table.size();
      return;
    }
    for (int i = 0; i < table.size(); i++) {
      cancellationCheck.run();
      frame.set(variables[position], table.outcome(i));
      enumerateFrom(position + 1, probability * table.probability(i));
      Arrays.fill(columns[position], first, size, table.outcome(i));
      first = size;
    }
  }

  private void reserve(int more, int variable) {
    if (size + more > MAX_SCENARIOS) {
      throw tooManyError(variable);
    }
    if (size + more > probabilities.length) {
      probabilities = Arrays.copyOf(probabilities, Math.min(MAX_SCENARIOS, 2 * (size + more)));
      Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], probabilities.length));
    }
  }

  private DiscreteTable getTable(int variable) {
    return switch (model.variables().get(variable).definition()) {
      case Definition.Formula _ ->
          DiscreteTable.of(new double[] {frame.compute(variable, Double.NaN)}, null);
      case Definition.Draw draw -> {
        double[] arguments = frame.evaluateArguments(draw);
        yield getCached(
            variable,
            ImmutableDoubleArray.of(arguments),
            () -> tabulate(variable, draw, arguments));
      }
      case Definition.Choice choice -> {
        Supplier<DiscreteTable> table =
            () ->
                DiscreteTable.of(
                    frame.evaluateEntries(choice.values()), frame.evaluateWeights(choice));
        yield choice.isComputed()
            ? table.get()
            : getCached(variable, ImmutableDoubleArray.of(), table);
      }
      case Definition.Correlated draw -> throw ExactPreconditions.correlatedError(model, draw);
      case Definition.Delay _, Definition.Undecided _ ->
          throw new IllegalStateException("Not a random draw: " + variable);
      case Definition.Seasonal seasonal -> {
        ImmutableDoubleArray phase = ImmutableDoubleArray.of(period % seasonal.cycle());
        yield getCached(variable, phase, () -> DiscreteTable.of(seasonal.getEntries(period), null));
      }
    };
  }

  private DiscreteTable getCached(
      int variable, ImmutableDoubleArray arguments, Supplier<DiscreteTable> maker) {
    Key key = new Key(variable, arguments);
    DiscreteTable table = tables.get(key);
    if (table == null) {
      table = maker.get();
      cachedOutcomes += table.size();
      if (cachedOutcomes > MAX_CACHED_OUTCOMES) {
        tables.clear();
        cachedOutcomes = table.size();
      }
      tables.put(key, table);
    }
    return table;
  }

  private DiscreteTable tabulate(int variable, Definition.Draw draw, double[] arguments) {
    Distribution family = draw.family();
    if (family == Distribution.BERNOULLI
        && arguments[0] > 0
        && arguments[0] < Uniforms.MIN_UNIFORM) {
      return DiscreteTable.of(new double[] {0, 1}, new double[] {1, arguments[0]});
    }
    CountTails tails = CountTails.of(family, arguments[0], arguments[1]);
    DiscreteTable table =
        tails != null && tailMass < Uniforms.MIN_UNIFORM
            ? tails.tabulate(tailMass, MAX_SCENARIOS, cancellationCheck)
            : family.tabulate(
                arguments[0], arguments[1], arguments[2], MAX_SCENARIOS, cancellationCheck);
    if (table == null) {
      throw family.isDiscrete()
          ? tooManyError(variable)
          : ExactPreconditions.continuousError(model, draw);
    }
    double low = table.outcome(0);
    double high = table.outcome(table.size() - 1);
    if (tails != null && (family != Distribution.BINOMIAL || high - low < arguments[0])) {
      String name = model.variables().get(variable).name();
      var truncation = new SupportTruncation(name, low, high, 2 * tailMass);
      truncations.merge(name, truncation, SupportTruncation::merge);
    }
    return table;
  }

  private InvalidInputException tooManyError(int variable) {
    return DiagnosticMessage.of(
            Code.TOO_LARGE,
            "with this draw, one period has more than "
                + Decimals.formatCount(MAX_SCENARIOS)
                + " outcomes, the limit of exact.")
        .withRemedy("Use coarser units, or simulate with solve.")
        .at(model.origin().source().toLocation(model.variables().get(variable).definition().span()))
        .toException();
  }
}
