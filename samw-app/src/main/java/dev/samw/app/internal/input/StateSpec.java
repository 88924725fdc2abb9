package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.dependency.RequiredHistoryAnalysis;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Restart;
import dev.samw.model.internal.checked.RunningStatistics;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.AmountsInTransit;
import dev.samw.model.internal.interval.Interval;
import dev.samw.report.internal.format.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// The current state of a model.
///
/// @param state assignments to every state variable and observed draw, and to running statistics
/// @param past assignments of earlier values to lagged names, the latest first
public record StateSpec(int period, List<String> state, List<String> past) {
  /// Returns the remaining periods of `model`, starting from this state.
  ///
  /// @param simulated whether sample paths will be simulated, rather than the rules applied once
  /// @param ranges the values that each parameter takes, which determine how far a `lag` reaches
  public CheckedModel restart(CheckedModel model, boolean simulated, List<Interval> ranges) {
    if (simulated) {
      RequiredHistoryAnalysis.requireNoHiddenCause(model);
    }
    var statistics = new StatisticAssignments(new RunningStatistics(model, period), state);
    Map<String, ImmutableDoubleArray> now = readState(model, statistics.listOtherWords());
    if (simulated) {
      now.putAll(statistics.computeTallies());
    }
    Map<String, ImmutableDoubleArray> history = readPast(model, simulated, ranges);
    return Restart.fromState(
        model, period, now, AmountsInTransit.addToHistory(model, period, history, simulated));
  }

  /// Returns the policy space of the remaining periods of `model`.
  public PolicySpace computeRemainingSpace(CheckedModel model) {
    int horizon = model.policies().horizon();
    if (period < 0 || period >= horizon) {
      String cause =
          " must be from 0 to " + (horizon - 1) + ", the model's last, not " + period + ".";
      throw createError(Message.of(Message.setting("period"), cause), "Give one of those.");
    }
    return model.policies().withPeriods(period, horizon);
  }

  /// Returns the remaining periods of `model`, if this state determines their sample paths.
  public Optional<CheckedModel> tryRestart(CheckedModel model, List<Interval> ranges) {
    try {
      return Optional.of(restart(model, true, ranges));
    } catch (InvalidInputException _) {
      return Optional.empty();
    }
  }

  /// Returns the text that a checkpoint must match.
  public String toFingerprint() {
    return "period " + period + ", state " + state + ", past " + past;
  }

  private Map<String, ImmutableDoubleArray> readState(CheckedModel model, List<String> words) {
    List<Variable> known =
        model.variables().stream()
            .filter(v -> v.role() == Role.STATE || v.role() == Role.OBSERVED)
            .toList();
    Assignments supplied = parseAssignments("state", words, known, "state variable");
    List<Variable> missing =
        known.stream().filter(v -> !supplied.listNames().contains(v.name())).toList();
    if (!missing.isEmpty()) {
      boolean draws = missing.stream().anyMatch(v -> v.role() == Role.OBSERVED);
      Stream<Message> settings =
          missing.stream()
              .map(v -> v.name() + (v.shape().isScalar() ? "=VALUE" : "=VALUES"))
              .map(assignment -> Message.of(" ", Message.setting("state", assignment)));
      throw createError(
          Message.of("act needs every state variable", draws ? " and observed draw." : "."),
          "Add",
          Message.of(settings.toArray()));
    }
    Map<String, ImmutableDoubleArray> values = new HashMap<>();
    known.forEach(variable -> values.put(variable.name(), readElements(variable, supplied)));
    return values;
  }

  private static ImmutableDoubleArray readElements(Variable variable, Assignments supplied) {
    double[] values = new double[variable.shape().size()];
    Arrays.fill(values, Double.NaN);
    for (Assignments.Part part : supplied.listParts(variable.name(), variable.shape(), List.of())) {
      Optional<String> countError = Assignments.fillSlots(part, 1, values, 0);
      if (countError.isPresent()) {
        throw createError(
            Message.of(Message.setting("state"), ": ", countError.get()), "Give that many.");
      }
    }
    for (int element = 0; element < values.length; element++) {
      if (Double.isNaN(values[element])) {
        throw createError(
            Message.of("act needs a value for ", variable.elementName(element), "."),
            "Give every element, or add ",
            Message.setting("state", variable.name() + "=VALUE"),
            " for all the others.");
      }
    }
    return ImmutableDoubleArray.of(values);
  }

  private Map<String, ImmutableDoubleArray> readPast(
      CheckedModel model, boolean simulated, List<Interval> ranges) {
    var all =
        new RequiredHistoryAnalysis(
            model, true, RequiredHistoryAnalysis.listDomainRanges(model.policies()));
    var needs = new RequiredHistoryAnalysis(model, simulated, ranges);
    List<Integer> lagged =
        IntStream.range(0, model.variables().size())
            .filter(v -> all.needsHistory(v) || needs.needsHistory(v))
            .boxed()
            .toList();
    Assignments supplied =
        parseAssignments(
            "past", past, lagged.stream().map(model.variables()::get).toList(), "lagged name");
    Map<String, ImmutableDoubleArray> values = new HashMap<>();
    for (int v : lagged) {
      Variable variable = model.variables().get(v);
      List<ImmutableDoubleArray> histories = readHistories(variable, supplied);
      for (int element = 0; element < histories.size(); element++) {
        // Before period 0 a lag is 0, unless a value is supplied.
        requirePast(
            variable.elementName(element),
            Math.min(period, needs.getDepth(v, element)),
            histories.get(element).size());
      }
      int depth = histories.stream().mapToInt(ImmutableDoubleArray::size).max().orElse(0);
      int size = histories.size();
      double[] byAge = new double[depth * size];
      for (int element = 0; element < size; element++) {
        for (int age = 0; age < histories.get(element).size(); age++) {
          byAge[age * size + element] = histories.get(element).get(age);
        }
      }
      values.put(variable.name(), ImmutableDoubleArray.of(byAge));
    }
    return values;
  }

  /// Returns each element's earlier values. The values of a slice are divided equally.
  private static List<ImmutableDoubleArray> readHistories(Variable variable, Assignments supplied) {
    List<ImmutableDoubleArray> histories =
        new ArrayList<>(Collections.nCopies(variable.shape().size(), ImmutableDoubleArray.of()));
    for (Assignments.Part part : supplied.listParts(variable.name(), variable.shape(), List.of())) {
      int size = part.slice().size();
      int each = part.values().size() / size;
      if (each * size != part.values().size()) {
        String cause =
            ": " + part.key() + " has " + size + " elements, and " + part.values().size();
        throw createError(
            Message.of(Message.setting("past"), cause, " values do not give each as many."),
            "List the first element's values, then the second's, and so on, or give one element at a time.");
      }
      double[] all = part.values().toArray();
      for (int i = 0; i < size; i++) {
        histories.set(
            part.slice().first() + i,
            ImmutableDoubleArray.of(Arrays.copyOfRange(all, i * each, (i + 1) * each)));
      }
    }
    return histories;
  }

  private static void requirePast(String name, int needed, int known) {
    if (known < needed) {
      String values = TextFormat.formatCount(needed, "value", "values") + " of " + name;
      String cause = "act needs the last " + values + ", which the model looks back at, and has ";
      throw createError(
          Message.of(cause, known, "."),
          "Give ",
          Message.setting("past", name + (needed > 1 ? "=VALUE,VALUE" : "=VALUE")),
          needed > 1 ? " with the latest first." : ".");
    }
  }

  private static Assignments parseAssignments(
      String setting, List<String> words, List<Variable> variables, String kind) {
    var supplied = new Assignments(setting);
    words.forEach(supplied::add);
    List<String> names = variables.stream().map(Variable::name).toList();
    for (String name : supplied.listNames()) {
      if (!names.contains(name)) {
        String known = names.isEmpty() ? "none" : TextFormat.joinList(names, "and");
        String cause = ": the model has no " + kind + " '" + name + "'.";
        throw createError(Message.of(Message.setting(setting), cause), "It has " + known + ".");
      }
    }
    return supplied;
  }

  private static InvalidInputException createError(Message cause, Object... remedy) {
    return DiagnosticMessage.of(Code.INVALID_POLICY, cause).withRemedy(remedy).toException();
  }
}
