package dev.samw.model.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.rule.RuleFamily.ActionSample;
import dev.samw.internal.rule.RuleFamily.ElementSample;
import dev.samw.internal.rule.RuleFamily.PeriodSample;
import dev.samw.internal.rule.RuleFamily.StateSample;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/// Records a rule's inputs, choices and actions on sample paths, by a step for each.
final class RuleInputRecorder {
  /// Periods times elements: enough to estimate each input's standard deviation to about a tenth.
  private static final int POINTS = 1500;

  private static final int MIN_PATHS = 2;

  /// The components of an [ActionSample].
  private static final int VALUES_PER_ACTION = 5;

  private final CheckedModel model;
  private final List<NetworkBuilder> builders;
  private final String prefix;
  private final Interpreter interpreter;

  /// @param model has a rule installed that [#addSteps] has extended
  RuleInputRecorder(CheckedModel model, List<NetworkBuilder> builders, String prefix) {
    this.model = model;
    this.builders = builders;
    this.prefix = prefix;
    interpreter = new Interpreter(model);
  }

  /// Adds to `rule` a step for each value that is to be recorded.
  static void addSteps(RuleBuilder rule, List<NetworkBuilder> builders, String prefix) {
    for (int n = 0; n < builders.size(); n++) {
      Shape shape = builders.get(n).shape();
      List<Expression> values = new ArrayList<>();
      builders.get(n).inputs().forEach(input -> values.add(input.toValueAt(shape)));
      for (NetworkBuilder.Output output : builders.get(n).outputs()) {
        ActionRange range = output.range();
        Expression baseline = Objects.requireNonNullElse(output.baseline(), rule.constant(0));
        Expression action = rule.read(output.variable(), shape);
        values.addAll(List.of(range.low(), range.high(), range.step(), baseline, action));
      }
      for (int i = 0; i < values.size(); i++) {
        rule.addStep(formatName(prefix, n, i), shape, values.get(i));
      }
    }
  }

  StateSample sampleStates(double[] weights, long seed, Runnable checkStop) {
    List<List<PeriodSample>> samples =
        builders.stream().<List<PeriodSample>>map(_ -> new ArrayList<>()).toList();
    int elements = builders.stream().mapToInt(b -> b.shape().size()).max().orElseThrow();
    long periods = 0;
    int paths = 0;
    while (paths < MIN_PATHS || (periods * elements < POINTS && paths < POINTS)) {
      checkStop.run();
      Trace trace = interpreter.trace(weights, seed, paths++);
      int periodCount = trace.objective().length;
      periods += periodCount;
      int first = periodCount > model.warmup() ? model.warmup() : 0;
      for (int n = 0; n < builders.size(); n++) {
        recordPath(trace, n, first, periodCount, samples.get(n));
      }
    }
    if (periods == 0) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "`until` ends every path before its first action, so there is nothing to learn.")
          .withRemedy("Change the condition, or the starting state.")
          .at(SourceLocation.of(model.origin().source().name()))
          .toException();
    }
    return new StateSample((double) periods / paths, samples);
  }

  private void recordPath(
      Trace trace, int network, int first, int end, List<PeriodSample> samples) {
    NetworkBuilder builder = builders.get(network);
    int inputs = builder.inputs().size();
    double[][][] columns =
        new double[builder.shape().size()][inputs + VALUES_PER_ACTION * builder.outputs().size()][];
    for (int element = 0; element < columns.length; element++) {
      for (int f = 0; f < columns[element].length; f++) {
        columns[element][f] =
            trace.column(builder.shape().elementName(formatName(prefix, network, f), element));
      }
    }
    int stride = (int) (1 + (long) (end - first) * columns.length / POINTS);
    for (int t = first; t < end; t += stride) {
      List<ElementSample> elements = new ArrayList<>();
      for (double[][] element : columns) {
        int period = t;
        double[] row = Arrays.stream(element).mapToDouble(column -> column[period]).toArray();
        List<ActionSample> actions = new ArrayList<>();
        for (int at = inputs; at < row.length; at += VALUES_PER_ACTION) {
          actions.add(
              new ActionSample(row[at], row[at + 1], row[at + 2], row[at + 3], row[at + 4]));
          requireChoice(builder.outputs().get(actions.size() - 1).name(), row[at], row[at + 1], t);
        }
        elements.add(
            new ElementSample(ImmutableDoubleArray.of(Arrays.copyOf(row, inputs)), actions));
      }
      samples.add(new PeriodSample(elements));
    }
  }

  private void requireChoice(String action, double low, double high, int period) {
    if (low - high > 1e-9 * Math.max(1, Math.abs(low))) {
      Choices choices =
          model.choices().stream()
              .filter(c -> c.variable() == model.indexOf(action))
              .findFirst()
              .orElseThrow();
      throw DiagnosticMessage.of(
              Code.NO_POLICY,
              "no action is possible in period %s of a path: the choices of `%s` are %s..%s, which is empty."
                  .formatted(period, action, Decimals.format(low), Decimals.format(high)))
          .withRemedy(
              "Allow an action in every state that can be reached, such as 0 for doing nothing.")
          .at(model.origin().source().toLocation(((Choices.Range) choices.options()).span()))
          .toException();
    }
  }

  private static String formatName(String prefix, int network, int index) {
    return prefix + "recorded" + network + "_" + index;
  }
}
