package dev.samw.model.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.RuleFamily;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.DecisionRule;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Feature;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.rule.NetworkBuilder.Output;
import dev.samw.model.internal.rule.RuleInputs.Input;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.YamlNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/// The family of rules that `learn` searches for one model: a network for each shape of action.
public final class RuleTemplate implements RuleFamily {
  /// Large enough for any weight, and small enough that no sum overflows.
  private static final String MAX_WEIGHT = "1e100";

  private static final int PROFILE_SAMPLES = 8;

  private final CheckedModel model;
  private final @Nullable ImmutableDoubleArray baseline;

  /// Starts the name of all that is added, and no name of the model.
  private final String prefix;

  /// The steps that every rule of the family has.
  private final RuleBuilder base;

  private final List<NetworkBuilder> builders = new ArrayList<>();
  private final CheckedModel trainable;
  private final String sourceFingerprint;
  private final RuleInputRecorder recorder;
  private final Cost cost;

  /// @param baseline a policy for the formulas of `model`, or null if some action has no formula
  public RuleTemplate(CheckedModel model, @Nullable ImmutableDoubleArray baseline) {
    this.model = model;
    this.baseline = baseline;
    prefix = findFreePrefix(model.origin().source().text());
    base = RuleBuilder.of(model, model.choices().getFirst().variable());
    List<Feature> features =
        IntStream.range(0, model.features().size()).mapToObj(this::nameFeature).toList();
    Map<Shape, List<Output>> byShape = new LinkedHashMap<>();
    for (Choices choices : model.choices()) {
      Shape shape = model.variables().get(choices.variable()).shape();
      byShape.computeIfAbsent(shape, _ -> new ArrayList<>()).add(createOutput(choices));
    }
    byShape.forEach((shape, outputs) -> addNetwork(shape, outputs, features));

    double max = Double.parseDouble(MAX_WEIGHT);
    List<Parameter> weights =
        IntStream.range(0, countWeights())
            .mapToObj(i -> Parameter.real(prefix + "w" + i, -max, max))
            .toList();
    int first = model.policies().parameters().size();
    RuleBuilder rule = buildRule(i -> new Expression.Parameter(first + i, base.span()), true);
    DecisionRule symbolic = rule.build(getPolicy(), weights);
    trainable = model.withRule(symbolic);
    sourceFingerprint = computeFingerprint(symbolic);
    cost = PeriodCost.of(trainable);
    RuleInputRecorder.addSteps(rule, builders, prefix);
    recorder =
        new RuleInputRecorder(model.withRule(rule.build(getPolicy(), weights)), builders, prefix);
  }

  /// Rejects a model that leaves nothing to learn, or has parameters that nothing would set.
  public static void requireLearnable(CheckedModel model) {
    SourceLocation location = SourceLocation.of(model.origin().source().name());
    if (model.choices().isEmpty()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "the model has no `choices`, and learn looks among all the actions that are possible.")
          .withRemedy(
              "List them, as in `choices: {order: 0..20}`, or tune the model's own rule with solve.")
          .at(location)
          .toException();
    }
    if (!model.hasRules() && model.policies().width() > 0) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "the model has `policy` parameters, but some action has no rule to tune them with.")
          .withRemedy("Give every action a rule, or make the parameters constants.")
          .at(location)
          .toException();
    }
  }

  /// Returns the model whose policies are the rows of weights.
  public CheckedModel trainable() {
    return trainable;
  }

  /// Returns the rule with the weights in `row`, without the terms whose weight is 0.
  public DecisionRule buildRule(ImmutableDoubleArray row) {
    boolean isNetwork = classify(row.toArray()) == RuleSource.Kind.NETWORK;
    return buildRule(i -> base.constant(row.get(i)), isNetwork).build(getPolicy(), List.of());
  }

  /// Returns the source text of that rule.
  public RuleSource printRule(ImmutableDoubleArray row) {
    return RuleSource.print(classify(row.toArray()), model, buildRule(row), prefix);
  }

  /// Returns by its key the value of each action that is constant on a sample of paths.
  public Map<String, Double> findConstantActions(ImmutableDoubleArray row) {
    Map<String, Double> constants = new HashMap<>();
    for (int n = 0; n < builders.size(); n++) {
      List<ElementSample> samples = sampleElements(row, n, 1);
      for (int a = 0; a < builders.get(n).outputs().size(); a++) {
        int action = a;
        DoubleSummaryStatistics values =
            samples.stream().mapToDouble(s -> s.actions().get(action).taken()).summaryStatistics();
        if (values.getMin() == values.getMax()) {
          constants.put(builders.get(n).formatKey(a), values.getMax() + 0.0);
        }
      }
    }
    return constants;
  }

  /// Returns each action against the inputs that explain the largest fraction of its variance.
  public List<RuleProfile> computeProfiles(ImmutableDoubleArray row) {
    return IntStream.range(0, builders.size())
        .mapToObj(n -> RuleProfile.of(builders.get(n), sampleElements(row, n, PROFILE_SAMPLES)))
        .flatMap(List::stream)
        .toList();
  }

  private List<ElementSample> sampleElements(ImmutableDoubleArray row, int network, int seedCount) {
    return LongStream.range(0, seedCount)
        .mapToObj(seed -> sampleStates(row.toArray(), seed, () -> {}).byNetwork().get(network))
        .flatMap(periods -> periods.stream().flatMap(period -> period.elements().stream()))
        .toList();
  }

  @Override
  public List<Network> networks() {
    return builders.stream().map(NetworkBuilder::network).toList();
  }

  @Override
  public boolean hasBaseline() {
    return baseline != null;
  }

  @Override
  public Cost cost() {
    return cost;
  }

  @Override
  public String fingerprint() {
    return model.origin().formatCheckpointKey() + " " + Arrays.hashCode(getPolicy().toArray());
  }

  @Override
  public String sourceFingerprint() {
    return sourceFingerprint;
  }

  @Override
  public StateSample sampleStates(double[] weights, long seed, Runnable checkStop) {
    return recorder.sampleStates(weights, seed, checkStop);
  }

  private ImmutableDoubleArray getPolicy() {
    return baseline == null ? ImmutableDoubleArray.of() : baseline;
  }

  private int countWeights() {
    return builders.isEmpty() ? 0 : builders.getLast().network().endOffset();
  }

  private void addNetwork(Shape shape, List<Output> outputs, List<Feature> features) {
    List<Input> inputs = RuleInputs.select(base, shape, features);
    List<Boolean> common = inputs.stream().map(Input::common).toList();
    var network = new Network(countWeights(), common, outputs.size(), !shape.isScalar());
    String stepPrefix = builders.isEmpty() ? prefix : prefix + (builders.size() + 1) + "_";
    builders.add(new NetworkBuilder(network, shape, stepPrefix, inputs, outputs));
  }

  private RuleBuilder buildRule(IntFunction<Expression> weights, boolean namesInputs) {
    RuleBuilder rule = base.copy();
    builders.forEach(builder -> builder.addTo(rule, weights, namesInputs));
    return rule;
  }

  /// Returns the fingerprint of the model file that has `rule` written in, with its weights as
  /// parameters. Parsing that file also shows, before any training, that a rule can be saved.
  private String computeFingerprint(DecisionRule rule) {
    ModelYamlEditor file =
        RuleSource.print(RuleSource.Kind.NETWORK, model, rule, prefix).edit(model);
    YamlNode range = ModelYamlEditor.toScalar("-" + MAX_WEIGHT + ".." + MAX_WEIGHT + " real");
    Map<String, YamlNode> weights = new LinkedHashMap<>();
    rule.weights().forEach(weight -> weights.put(weight.name(), range));
    file.putSection("policy", weights);
    return RuleSource.parse(model, file).origin().formatCheckpointKey();
  }

  private RuleSource.Kind classify(double[] weights) {
    RuleSource.Kind kind = RuleSource.Kind.CONSTANT;
    for (Network network : networks()) {
      for (int term = 1; term < network.termCount(); term++) {
        RuleSource.Kind needed =
            term == network.baselineTerm()
                ? RuleSource.Kind.OWN
                : term < network.unitTerm(0) ? RuleSource.Kind.LINEAR : RuleSource.Kind.NETWORK;
        kind = network.usesTerm(term, weights) && needed.compareTo(kind) > 0 ? needed : kind;
      }
    }
    boolean scaled = Arrays.stream(weights).anyMatch(weight -> weight != 0 && weight != 1);
    return kind == RuleSource.Kind.OWN && scaled ? RuleSource.Kind.LINEAR : kind;
  }

  /// Returns the feature at `index`, where an array is the read of a variable or of a new step.
  private Feature nameFeature(int index) {
    Feature feature = model.features().get(index);
    Shape shape = feature.shape();
    int v = feature.value().variableRead();
    var printer = new ExpressionPrinter(model, base.build(getPolicy(), List.of()));
    boolean isVariable =
        v >= 0
            && model.variables().get(v).shape().equals(shape)
            && printer
                .print(feature.value(), shape)
                .equals(ExpressionPrinter.formatKey(model.variables().get(v).name(), shape));
    return shape.isScalar() || isVariable
        ? feature
        : new Feature(
            shape,
            base.read(
                base.addStep(prefix + "feature" + (index + 1), shape, feature.value()), shape));
  }

  private Output createOutput(Choices choices) {
    int v = choices.variable();
    Variable action = model.variables().get(v);
    ActionRange range = ActionRange.of(base, choices.options());
    if (baseline == null) {
      return new Output(v, action.name(), range, null);
    }
    // A formula that reads the action's earlier elements must read those of its copy.
    Expression formula = action.expressions().getFirst();
    int copy = model.variables().size() + base.steps().size();
    Expression redirected =
        formula.rewrite(node ->
            node instanceof Expression.Element(int read, Expression position, Span span)
                    && read == v
                ? new Expression.Element(copy, position, span)
                : node);
    if (!redirected.equals(formula)) {
      formula =
          base.read(
              base.addStep(prefix + "plain_" + action.name(), action.shape(), redirected),
              action.shape());
    }
    return new Output(
        v, action.name(), range, range.invert(formula, action.shape().dimensions().size()));
  }

  private static String findFreePrefix(String source) {
    String prefix = "rule_";
    while (source.contains(prefix)) {
      prefix += "_";
    }
    return prefix;
  }
}
