package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.interpret.Marginals;
import dev.samw.model.internal.interpret.VariateMoments;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PolicyText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The report of `check`, on a model with no error.
///
/// @param policies null if they are too hard to count
/// @param method the one that `solve` would choose
/// @param firstPaths the paths of a race's first round; null for another method
public record CheckReport(
    Model model, @Nullable BigInteger policies, Method method, @Nullable Long firstPaths)
    implements Report {

  private static final int MAX_DRAWS = 20;

  @Override
  public JsonObject toJson() {
    PolicySpace space = model.policies();
    Long paths = countFirstRoundPaths();
    JsonObject document = ResultJson.newDocument(model);
    if (model instanceof CheckedModel checked && !model.origin().correlations().isEmpty()) {
      document.put(
          "correlations",
          model.origin().correlations().stream().map(pair -> encodePair(checked, pair)).toList());
    }
    return document
        .put("horizon", space.horizon())
        .put("exec", !(model instanceof CheckedModel))
        .put("parameters", space.arrays().stream().map(this::encodeParameter).toList())
        .put("draws", listDraws().stream().map(CheckReport::encodeDraw).toList())
        .put("policies", JsonValues.encodeCount(policies))
        .put("method", method.label())
        .put("warnings", collectWarnings())
        .put(
            "work",
            new JsonObject()
                .put("first_paths", firstPaths)
                .put("paths", paths)
                .put("steps", paths == null ? null : countSteps(paths)));
  }

  @Override
  public List<Message> collectWarnings() {
    return ModelText.collectWarnings(model, List.of());
  }

  @Override
  public Document toDocument() {
    PolicySpace space = model.policies();
    List<List<String>> domains = new ArrayList<>();
    for (ParameterArray array : space.arrays()) {
      String key = formatKey(array.name(), PolicyText.listIndexNames(space, array));
      domains.add(List.of(key, describeDomain(array)));
    }
    String count =
        space.hasReal()
            ? "continuous decision variables"
            : policies == null
                ? "too many policies to count"
                : ModelText.formatPolicyCount(policies);
    List<VariateMoments> draws = listDraws();
    List<List<String>> rows = draws.stream().limit(MAX_DRAWS).map(CheckReport::toRow).toList();
    return new Document("Model check", ModelText.formatTitle(model), null)
        .addAnswer("No errors found.", hasRules() ? " The model has " + count + "." : "")
        .add(Block.Table.of("domains", "", "l", domains))
        .add(
            new Block.Table(
                "draws", "Random variables", "l", List.of(), rows, draws.size() - rows.size()))
        .add(Block.Table.of("correlations", "Correlations", "l", listCorrelationRows()))
        .addParagraph(describeWork())
        .add(new Block.Warnings(collectWarnings()));
  }

  private boolean hasRules() {
    return !(model instanceof CheckedModel checked) || checked.hasRules();
  }

  private List<Parameter> listElements(ParameterArray array) {
    int first = array.first();
    return model.policies().parameters().subList(first, first + array.shape().size());
  }

  private JsonObject encodeParameter(ParameterArray array) {
    List<Parameter> elements = listElements(array);
    Integer candidates =
        elements.stream().anyMatch(Parameter::isReal)
            ? null
            : Collections.max(elements.stream().map(element -> element.values().size()).toList());
    return new JsonObject()
        .put("name", array.name())
        .put("candidates", candidates)
        .put("values", array.slots());
  }

  private static String formatKey(String name, List<String> indices) {
    return indices.isEmpty() ? name : name + "[" + String.join(", ", indices) + "]";
  }

  private String describeDomain(ParameterArray array) {
    List<Parameter> elements = listElements(array);
    List<ImmutableDoubleArray> lists = new ArrayList<>();
    // Elements with the same range share one list, which may be long.
    for (Parameter element : elements) {
      if (lists.isEmpty() || !element.values().equals(lists.getLast())) {
        lists.add(element.values());
      }
    }
    var all = lists.stream().flatMapToDouble(ImmutableDoubleArray::stream).summaryStatistics();
    var sizes = lists.stream().mapToInt(ImmutableDoubleArray::size).summaryStatistics();
    Parameter first = elements.getFirst();
    String range =
        "from " + first.formatValue(all.getMin()) + " to " + first.formatValue(all.getMax());
    String each =
        elements.stream().anyMatch(Parameter::isReal)
            ? "any number " + range
            : all.getMin() == all.getMax()
                ? "only " + first.formatValue(all.getMin())
                : (sizes.getMin() < sizes.getMax() ? "up to " : "")
                    + formatCount(sizes.getMax(), "value")
                    + " "
                    + range;
    return array.shape().isScalar()
        ? each
        : each + ", for each of " + Decimals.formatCount(array.shape().size());
  }

  private List<VariateMoments> listDraws() {
    return model instanceof CheckedModel checked ? VariateMoments.of(checked) : List.of();
  }

  private static JsonObject encodeDraw(VariateMoments moments) {
    return new JsonObject()
        .put("name", moments.draw().name())
        .put("mean", encodeRange(moments, moments.minMean(), moments.maxMean()))
        .put("deviation", encodeRange(moments, moments.minDeviation(), moments.maxDeviation()));
  }

  private static @Nullable JsonObject encodeRange(VariateMoments moments, double min, double max) {
    return moments.known() && Double.isFinite(min) && Double.isFinite(max)
        ? new JsonObject().put("least", min).put("greatest", max)
        : null;
  }

  private static List<String> toRow(VariateMoments moments) {
    return List.of(
        formatKey(
            moments.draw().name(),
            moments.draw().shape().dimensions().stream().map(Dimension::name).toList()),
        moments.known()
            ? "mean "
                + formatRange(moments.minMean(), moments.maxMean())
                + ", standard deviation "
                + formatRange(moments.minDeviation(), moments.maxDeviation())
            : "depends on the sample path or the policy");
  }

  private static JsonObject encodePair(CheckedModel checked, Correlation pair) {
    OptionalDouble actual = Marginals.computeCorrelation(checked, pair);
    return new JsonObject()
        .put("draws", listNames(checked, pair))
        .put("specified", pair.specified())
        .put("copula", pair.copula())
        .put("actual", actual.isPresent() ? actual.getAsDouble() : null);
  }

  private static List<String> listNames(CheckedModel checked, Correlation pair) {
    return List.of(
        checked.variables().get(checked.indexOf(pair.first())).elementName(pair.firstElement()),
        checked.variables().get(checked.indexOf(pair.second())).elementName(pair.secondElement()));
  }

  private List<List<String>> listCorrelationRows() {
    return model instanceof CheckedModel checked
        ? model.origin().correlations().stream().map(pair -> toRow(checked, pair)).toList()
        : List.of();
  }

  private static List<String> toRow(CheckedModel checked, Correlation pair) {
    OptionalDouble actual = Marginals.computeCorrelation(checked, pair);
    String copula = Decimals.formatSignificant(pair.copula(), 3) + " between their normal scores";
    return List.of(
        String.join(" and ", listNames(checked, pair)),
        actual.isPresent()
            ? Decimals.formatSignificant(actual.getAsDouble(), 3) + ", from " + copula
            : copula);
  }

  private static String formatRange(double min, double max) {
    return Stream.of(min, max)
        .map(
            end -> Double.isFinite(end) ? Decimals.formatSignificant(end, 4) : Decimals.format(end))
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  private Message describeWork() {
    if (!hasRules()) {
      return Message.of(
          "An action has `choices` and no rule, so use exact or learn to find the best actions.");
    }
    Message solve =
        model instanceof CheckedModel
            ? Message.of("solve")
            : Message.of("solve, given ", Message.setting("exec"), ",");
    if (model.policies().hasReal()) {
      return Message.of(
          solve,
          " will use the ",
          method.label(),
          " search, which gives no bound on the optimality gap.");
    }
    Long paths = countFirstRoundPaths();
    if (paths == null || firstPaths == null) {
      return Message.of(
          solve,
          " will use block coordinate descent (" + method.label() + "),",
          " as there are too many for ranking and selection.",
          " It improves one policy for up to 30 s, and gives no bound on the optimality gap.");
    }
    Long steps = countSteps(paths);
    return Message.of(
        solve,
        " will use ranking and selection (race), starting with "
            + Decimals.formatCount(firstPaths)
            + " sample paths for each policy.",
        " That first round takes " + formatCount(paths, "simulation"),
        steps != null ? ", or " + formatCount(steps, "period") : "",
        ". Further rounds depend on how close the best policies are.");
  }

  private @Nullable Long countFirstRoundPaths() {
    return firstPaths == null || policies == null ? null : firstPaths * policies.longValue();
  }

  private @Nullable Long countSteps(long paths) {
    return model instanceof CheckedModel checked && checked.until() == null
        ? paths * model.policies().horizon()
        : null;
  }
}
