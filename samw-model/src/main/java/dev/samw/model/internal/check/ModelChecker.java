package dev.samw.model.internal.check;

import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;
import static dev.samw.model.internal.syntax.BuiltinNames.RESULT;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.declaration.ConstantChecker;
import dev.samw.model.internal.check.declaration.ConstantOverrides;
import dev.samw.model.internal.check.declaration.DataChecker;
import dev.samw.model.internal.check.declaration.DynamicsChecker;
import dev.samw.model.internal.check.declaration.ParameterChecker;
import dev.samw.model.internal.check.declaration.SetChecker;
import dev.samw.model.internal.check.declaration.WhereChecker;
import dev.samw.model.internal.check.dependency.EvaluationOrder;
import dev.samw.model.internal.check.dependency.LagLinker;
import dev.samw.model.internal.check.dependency.LoopRenumbering;
import dev.samw.model.internal.check.outcome.OutcomeChecker;
import dev.samw.model.internal.check.outcome.PathAccumulators;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.Feature;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.checked.Origin;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.ModelSections;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// Runs the stages of semantic analysis on one model, and collects the errors of all of them.
final class ModelChecker {
  /// A path's value: the sum of the periods' objectives, and of a terminal value.
  private record PathObjective(
      Expression objective, Expression terminal, double discount, boolean average) {}

  private final Path file;
  private final DiagnosticCollector diagnostics;
  private final YamlNode root;
  private final ModelSections sections;
  private final CheckContext context;
  private final ConstantOverrides overrides;
  private final ConstantChecker constants;
  private final DataChecker tables;
  private final DynamicsChecker dynamics;
  private final List<Entry> outcomes;
  private final PolicySpace policies;

  /// Checks all that does not depend on who simulates. Every name is declared before any is used.
  ModelChecker(Path file, ModelSource source, Map<String, String> set) {
    this.file = file;
    diagnostics = new DiagnosticCollector(source);
    root = YamlReader.read(diagnostics);
    sections = new ModelSections(root, diagnostics);
    context = CheckContext.of(sections, diagnostics);
    overrides = new ConstantOverrides(context, set);
    constants = new ConstantChecker(context, overrides);
    tables = new DataChecker(context, file, overrides);
    ParameterChecker parameters = new ParameterChecker(context);
    dynamics = new DynamicsChecker(context);
    outcomes = OutcomeChecker.declare(context);
    constants.evaluateAll(new SetChecker(context, tables));
    tables.bindIndices(context);
    dynamics.allocateVariables();
    OutcomeChecker.defineAll(outcomes, context);
    int horizon = context.findHorizon().orElse(1);
    policies =
        new WhereChecker(context, parameters.check(horizon)).check(horizon, parameters.complete());
  }

  /// Whether the objective needs a `result` that the model leaves to a program.
  boolean isExternal() {
    return !sections.defines(RESULT)
        && sections.find(getObjectiveKey()).flatMap(sections::parse).isPresent()
        && !findResultReads().isEmpty();
  }

  /// Returns each read of `result` or its fields in the objective, the constraints and the
  /// outcomes.
  private List<SyntaxNode.Name> findResultReads() {
    Stream<SyntaxNode> entries =
        Stream.concat(sections.find(getObjectiveKey()).stream(), outcomes.stream())
            .flatMap(entry -> sections.parse(entry).stream());
    return Stream.concat(entries, sections.parseItems(ModelKey.SUBJECT_TO).stream())
        .flatMap(term -> term.walk().stream())
        .filter(node -> node.isName(RESULT) || node.isResultField())
        .map(SyntaxNode.Name.class::cast)
        .toList();
  }

  CheckedModel checkSimulated() {
    if (isExternal()) {
      throw diagnostics.addFatal(
          new ModelErrorException(
              findResultReads().get(0).span(),
              DiagnosticMessage.of(Code.UNKNOWN_NAME, "`result` is not defined.")
                  .withRemedy(
                      "If an external program computes it, name the program with ",
                      Message.setting("exec"),
                      ". Otherwise define it under `let`.")));
    }
    if (!context.has(ModelKey.HORIZON) && !context.has(ModelKey.UNTIL)) {
      sections.reportMissingHorizon();
    }
    String name = checkName();
    int warmup = checkWarmup();
    double discount =
        context
            .checkSetting(
                ModelKey.DISCOUNT,
                x -> x > 0 && x <= 1,
                "Give a factor above 0 and at most 1, such as 0.95.")
            .orElse(1.0);
    dynamics.define();
    Expression until = context.checkExpression(ModelKey.UNTIL).orElse(null);
    var accumulators = new PathAccumulators(context, discount);
    var outcomeChecker = new OutcomeChecker(context, policies, warmup, accumulators, false);
    Optional<PathObjective> value = checkObjective(outcomeChecker, discount);
    Outcomes checkedOutcomes = outcomeChecker.check(outcomes, until);
    List<Integer> track = dynamics.checkTrack();
    List<Choices> choices = dynamics.checkChoices();
    List<Feature> features = dynamics.checkFeatures();
    diagnostics.throwIfAny();
    PathObjective path = value.orElseThrow();
    CheckedModel model =
        orderVariables(
            new CheckedModel(
                name,
                getGoal(),
                policies,
                warmup,
                path.discount(),
                path.average(),
                context.variables().list(),
                path.objective(),
                path.terminal(),
                until,
                track,
                choices,
                features,
                checkedOutcomes,
                buildOrigin()));
    outcomeChecker.reportAmbiguities(model);
    diagnostics.throwIfAny();
    return model;
  }

  private CheckedModel orderVariables(CheckedModel draft) {
    requireUsed(draft);
    var order = new EvaluationOrder(draft, diagnostics);
    diagnostics.throwIfAny();
    Optional<CheckedModel> model =
        diagnostics.catchError(() ->
            new LagLinker(draft, order, context)
                .link()
                .map(LoopRenumbering::renumber)
                .reorderVariables(order.order()));
    diagnostics.throwIfAny();
    return model.orElseThrow();
  }

  /// A name under `choices` that has no rule, and that nothing reads, is likely a slip.
  private void requireUsed(CheckedModel model) {
    Set<Integer> read =
        model.periodExpressions().stream()
            .flatMap(tree -> tree.walk().stream())
            .map(Expression::variableRead)
            .collect(Collectors.toSet());
    for (Choices options : model.choices()) {
      Variable action = model.variables().get(options.variable());
      if (action.definition() instanceof Definition.Undecided open
          && !read.contains(options.variable())) {
        Spelling.findNearest(action.name(), context.symbols().listVariables(ModelKey.ACTION))
            .ifPresent(suggestion ->
                diagnostics.add(
                    open.span(),
                    describeUnknown(
                        ModelSource.quote(action.name())
                            + " is not a name under `action`, and nothing reads it.",
                        "Did you mean `" + suggestion + "`?")));
      }
    }
  }

  private Optional<PathObjective> checkObjective(OutcomeChecker outcomeChecker, double discount) {
    Optional<SyntaxNode> written = findObjective().flatMap(sections::parse);
    boolean average = sections.find(ModelKey.AVERAGE).map(this::parseBoolean).orElse(false);
    Expression zero = new Constant(0, sections.start());
    Visibility scope = Visibility.of(getObjectiveKey());
    if (written.isEmpty() || !OutcomeChecker.isOutcome(written.get(), context.symbols())) {
      Expression terminal = context.checkExpression(ModelKey.TERMINAL).orElse(zero);
      return written.flatMap(term ->
          context.check(
              term,
              scope,
              (tree, resolver) ->
                  new PathObjective(resolver.resolve(tree), terminal, discount, average)));
    }
    rejectWithOutcome(
        sections.find(ModelKey.AVERAGE).filter(entry -> average),
        "Remove it, and write `average(x)` in the objective.");
    rejectWithOutcome(
        sections.find(ModelKey.TERMINAL), "Remove it, and add `final(x)` to the objective.");
    SyntaxNode term =
        written.get().isCall("expected") && written.get().children().size() == 1
            ? written.get().children().get(0)
            : written.get();
    if ((term.isCall("total") || term.isCall("average")) && term.children().size() == 1) {
      // This equals a per-period objective, which every method supports.
      boolean total = term.isCall("total");
      return context.check(
          term.children().get(0),
          Visibility.of(ModelKey.OUTCOMES),
          (tree, resolver) ->
              new PathObjective(resolver.resolve(tree), zero, total ? discount : 1, !total));
    }
    return outcomeChecker
        .checkObjective(written.get())
        .map(response -> new PathObjective(zero, response, 1, false));
  }

  private void rejectWithOutcome(Optional<Entry> configured, String remedy) {
    configured.ifPresent(entry ->
        diagnostics.add(
            entry.key().span(),
            "`"
                + entry.name()
                + "` belongs to an objective of one period, and this model's objective is an outcome.",
            remedy));
  }

  ExternalModel checkExternal(boolean bareFields, boolean isDeterministic) {
    String name = checkName();
    Optional<Entry> objective = findObjective();
    if (objective.flatMap(sections::parse).isPresent() && !isExternal()) {
      throw diagnostics.addFatal(
          new ModelErrorException(
              objective.orElseThrow().value().span(),
              DiagnosticMessage.of(
                      Code.INVALID_MODEL,
                      "with ",
                      Message.setting("exec"),
                      " the value comes from your program.")
                  .withRemedy(
                      "Write `",
                      getObjectiveKey().keyword(),
                      ": result`, and define no `result`, or leave out ",
                      Message.setting("exec"),
                      ".")));
    }
    for (ModelKey key : ModelKey.values()) {
      sections
          .find(key)
          .filter(entry -> !key.appliesToExternal())
          .ifPresent(entry ->
              diagnostics.add(
                  entry.key().span(),
                  key.quoted() + " has no effect when an external program computes `result`.",
                  "Remove it."));
    }
    diagnostics.throwIfAny();
    List<String> fields = declareFields();
    SyntaxNode written = objective.flatMap(sections::parse).orElseThrow();
    var outcomeChecker = new OutcomeChecker(context, policies, 0, null, bareFields);
    Optional<Expression> value =
        written instanceof SyntaxNode.Name field
                && context.symbols().find(field.text()) instanceof Symbol.Variable variable
            ? Optional.of(new Expression.Variable(variable.index(), field.span()))
            : outcomeChecker.checkObjective(written);
    Outcomes checkedOutcomes = outcomeChecker.check(outcomes, null);
    diagnostics.throwIfAny();
    var model =
        new ExternalModel(
            name, getGoal(), policies, fields, value.orElseThrow(), checkedOutcomes, buildOrigin());
    // With nothing random, a function of a mean equals the mean of that function.
    if (!isDeterministic) {
      outcomeChecker.reportAmbiguities(model);
      diagnostics.throwIfAny();
    }
    return model;
  }

  /// Declares the fields of the program's answer as variables, and returns their names.
  private List<String> declareFields() {
    List<String> fields = new ArrayList<>();
    for (SyntaxNode.Name read : findResultReads()) {
      String field = read.isName(RESULT) ? "" : read.text().substring(RESULT.length() + 1);
      if (!fields.contains(field)) {
        if (fields.contains("") || (field.isEmpty() && !fields.isEmpty())) {
          diagnostics.add(
              read.span(),
              "`result` is read both as one number and as an object with fields.",
              "Have the program answer with an object, and name a field everywhere, as in `result.cost`.");
        }
        context
            .symbols()
            .define(
                read.text(),
                new Symbol.Variable(
                    context.variables().reserve(Shape.SCALAR, read.span()),
                    ModelKey.LET,
                    Shape.SCALAR));
        fields.add(field);
      }
    }
    return List.copyOf(fields);
  }

  private ModelKey getObjectiveKey() {
    return context.has(ModelKey.MINIMIZE) ? ModelKey.MINIMIZE : ModelKey.MAXIMIZE;
  }

  private Goal getGoal() {
    return getObjectiveKey() == ModelKey.MINIMIZE ? Goal.MINIMIZE : Goal.MAXIMIZE;
  }

  private Optional<Entry> findObjective() {
    Optional<Entry> objective = sections.find(getObjectiveKey());
    Optional<Entry> maximize = sections.find(ModelKey.MAXIMIZE);
    if (objective.isEmpty()) {
      diagnostics.add(
          sections.start(),
          "the model has no objective.",
          "Add `minimize:` with a period's cost, or `maximize:` with its reward.");
    } else if (getObjectiveKey() == ModelKey.MINIMIZE && maximize.isPresent()) {
      diagnostics.add(
          maximize.get().key().span(),
          "the model has both `minimize` and `maximize`.",
          "Keep one, as in `maximize: reward - cost`.");
    }
    return objective;
  }

  private String checkName() {
    Optional<YamlNode> configured =
        sections.find(ModelKey.NAME).map(Entry::value).filter(node -> !node.isBlank());
    if (configured.isEmpty()) {
      return String.valueOf(file.getFileName());
    }
    if (configured.get() instanceof YamlNode.Scalar name) {
      return name.text().strip();
    }
    diagnostics.add(
        configured.get().span(), "`name` must be a single string.", "Put it in double quotes.");
    return "";
  }

  private int checkWarmup() {
    int horizon = context.findHorizon().orElse(Integer.MAX_VALUE);
    int warmup =
        context
            .checkSetting(
                ModelKey.WARMUP,
                periods -> periods >= 0 && periods < horizon && periods == Math.rint(periods),
                "Give an integer, 0 or more and less than the horizon.")
            .orElse(0.0)
            .intValue();
    return context.findHorizon().isPresent() ? warmup : 0;
  }

  private boolean parseBoolean(Entry entry) {
    String word =
        entry.value() instanceof YamlNode.Scalar s ? s.text().toLowerCase(Locale.ROOT) : "";
    if (!word.equals("true") && !word.equals("false")) {
      diagnostics.add(
          entry.value().span(), "`average` is either on or off.", "Write `true` or `false`.");
    }
    return word.equals("true");
  }

  private NamedConstant toConstant(String name) {
    boolean replaced = overrides.replaces(name);
    return switch (context.symbols().find(name)) {
      case Symbol.Scalar(double value) ->
          new NamedConstant(name, ImmutableDoubleArray.of(value), Shape.SCALAR, replaced);
      case Symbol.Array array -> new NamedConstant(name, array.values(), array.shape(), replaced);
      case null, default ->
          throw new IllegalStateException("The constant " + name + " has no value");
    };
  }

  private Origin buildOrigin() {
    List<NamedConstant> values = constants.listNames().stream().map(this::toConstant).toList();
    List<ImmutableDoubleArray> lists = new ArrayList<>(tables.values());
    values.forEach(constant -> lists.add(constant.values()));
    if (ModelFingerprint.hasPercentBeforeSign(root)) {
      context.corrections().add("percent");
    }
    return new Origin(
        diagnostics.source(),
        values,
        tables.listNames().stream().map(this::toConstant).toList(),
        ModelFingerprint.of(root, lists, tables.labels()),
        List.copyOf(context.corrections()),
        tables.files(),
        Stream.concat(tables.notices().stream(), diagnostics.warnings().stream()).toList(),
        !context.has(ModelKey.HORIZON) && context.has(ModelKey.UNTIL),
        dynamics.listCorrelations());
  }
}
