package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// Works out what each `delay` still has on its way, from what earlier periods sent.
public final class AmountsInTransit {
  private AmountsInTransit() {}

  /// Returns the past of some variables, with an entry added for each that is in transit, as
  /// [Restart#at] takes them.
  ///
  /// @param simulated whether paths will be run from there, and not only the rules applied once
  public static Map<String, ImmutableDoubleArray> addToHistory(
      CheckedModel model, int period, Map<String, ImmutableDoubleArray> past, boolean simulated) {
    BitSet needed = FirstAction.findDependencies(model);
    Map<String, ImmutableDoubleArray> all = new HashMap<>(past);
    for (int v = 0; v < model.variables().size(); v++) {
      if (model.variables().get(v).definition() instanceof Definition.Delay delay) {
        all.put(
            model.variables().get(v).name(),
            computeArrivals(model, v, delay, period, past, simulated || needed.get(v)));
      }
    }
    return all;
  }

  private static ImmutableDoubleArray computeArrivals(
      CheckedModel model,
      int transit,
      Definition.Delay delay,
      int period,
      Map<String, ImmutableDoubleArray> past,
      boolean needed) {
    var frame = new PeriodFrame(model);
    Map<Integer, ImmutableDoubleArray> read = new TreeMap<>();
    Expression.walkAll(delay.expressions())
        .map(Expression::variableRead)
        .filter(v -> v >= 0)
        .forEach(v ->
            read.put(
                v, past.getOrDefault(model.variables().get(v).name(), ImmutableDoubleArray.of())));
    Set<Integer> depths =
        read.entrySet().stream()
            .map(entry -> entry.getValue().size() / frame.size(entry.getKey()))
            .collect(Collectors.toSet());
    int depth = Collections.min(depths);
    if (depth > 0
        && delay.periods().walk().stream()
            .anyMatch(part -> part.readsPolicy() || part instanceof Expression.Lag)) {
      throw invalidHistory(
          model,
          delay,
          "the length of this delay is not known for earlier periods.",
          "Name the length under `let`, and give its past too.");
    }
    // A history that was supplied for one name alone may be meant for a `lag`.
    if (depths.size() > 1 && (depth > 0 || needed)) {
      throw invalidHistory(
          model,
          delay,
          "the names in this delay have pasts of different lengths: "
              + read.entrySet().stream()
                  .map(entry ->
                      entry.getValue().size() / frame.size(entry.getKey())
                          + " for "
                          + model.variables().get(entry.getKey()).name())
                  .collect(Collectors.joining(", "))
              + ".",
          "Give each for every period that may still have something on its way.");
    }
    int size = frame.size(transit);
    int periodsLeft = model.policies().horizon() - period;
    double[] due = {};
    for (int ago = depth; ago >= 1; ago--) {
      int row = ago - 1;
      frame.enterPeriod(period - ago, null, LagHistory.NONE);
      read.forEach((v, values) ->
          IntStream.range(0, frame.size(v))
              .forEach(i -> frame.set(frame.offset(v) + i, values.get(row * frame.size(v) + i))));
      for (int element = 0; element < size; element++) {
        int wait = frame.evaluateDelay(transit, element) - ago;
        if (wait >= 0 && wait < periodsLeft) {
          due = Arrays.copyOf(due, Math.max(due.length, (wait + 1) * size));
          due[wait * size + element] +=
              frame.evaluate(delay.amount(), model.variables().get(transit).shape(), element);
        }
      }
    }
    return ImmutableDoubleArray.of(due);
  }

  private static InvalidInputException invalidHistory(
      CheckedModel model, Definition.Delay delay, String cause, String remedy) {
    return model
        .origin()
        .source()
        .locate(
            delay.span(),
            DiagnosticMessage.of(Code.INVALID_POLICY, Message.setting("past"), ": ", cause)
                .withRemedy(remedy))
        .toException();
  }
}
