package dev.samw.model.internal.interpret;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/// What a path remembers beside its state: the values that `lag` reads, and what `delay` has on its
/// way.
final class PathHistory implements LagHistory {
  private final CheckedModel model;
  private final PeriodFrame frame;
  private final int[] variableOfSlot;

  /// By variable, the number of periods stored.
  private final int[] depths;

  private final int[] lagged;
  private final int[] inTransit;

  /// By variable, a ring buffer of periods that grows with the length of the path.
  private final double[][] rings;

  /// For each of [#inTransit], the amounts by their period of arrival.
  private final List<Map<Integer, double[]>> pending = new ArrayList<>();

  private int elapsed;

  PathHistory(CheckedModel model, PeriodFrame frame) {
    this.model = model;
    this.frame = frame;
    int count = model.variables().size();
    variableOfSlot = new int[frame.offset(count)];
    for (int v = 0; v < count; v++) {
      Arrays.fill(variableOfSlot, frame.offset(v), frame.offset(v + 1), v);
    }
    depths = new int[count];
    List<Expression> roots = new ArrayList<>(model.periodExpressions());
    model.choices().forEach(choices -> roots.addAll(choices.options().expressions()));
    for (Expression part : Expression.walkAll(roots).toList()) {
      if (part instanceof Expression.Lag lag) {
        depths[lag.variable()] = Math.max(depths[lag.variable()], lag.maxLag());
      }
    }
    lagged = IntStream.range(0, count).filter(v -> depths[v] > 0).toArray();
    rings = new double[count][0];
    inTransit =
        IntStream.range(0, count)
            .filter(v -> model.variables().get(v).role() == Role.TRANSIT)
            .toArray();
    Arrays.stream(inTransit).forEach(v -> pending.add(new HashMap<>()));
  }

  /// Starts a path.
  void clear() {
    elapsed = 0;
    for (int i = 0; i < inTransit.length; i++) {
      pending.get(i).clear();
      ImmutableDoubleArray due = getDelay(i).due();
      int size = frame.size(inTransit[i]);
      for (int k = 0; k < due.size(); k++) {
        getArrivals(i, k / size)[k % size] = due.get(k);
      }
    }
  }

  /// Gives the frame what arrives in the period that starts.
  void deliverArrivals() {
    for (int i = 0; i < inTransit.length; i++) {
      double[] amounts = pending.get(i).remove(elapsed);
      for (int element = 0; element < frame.size(inTransit[i]); element++) {
        frame.set(frame.offset(inTransit[i]) + element, amounts == null ? 0 : amounts[element]);
      }
    }
  }

  /// Sends what this period delays.
  void scheduleArrivals() {
    int periodsLeft = model.policies().horizon() - model.policies().firstPeriod() - elapsed;
    for (int i = 0; i < inTransit.length; i++) {
      Shape shape = model.variables().get(inTransit[i]).shape();
      for (int element = 0; element < frame.size(inTransit[i]); element++) {
        int periods = frame.evaluateDelay(inTransit[i], element);
        double amount = frame.evaluate(getDelay(i).amount(), shape, element);
        if (periods > 0 && periods < periodsLeft) {
          getArrivals(i, elapsed + periods)[element] += amount;
        }
      }
    }
  }

  /// Ends a period, in which the frame moves on to the next state.
  void advance() {
    double[][] current = new double[lagged.length][];
    for (int i = 0; i < lagged.length; i++) {
      int offset = frame.offset(lagged[i]);
      current[i] = new double[frame.size(lagged[i])];
      Arrays.setAll(current[i], element -> frame.get(offset + element));
    }
    // `next` may still read the oldest value of a ring.
    frame.advance();
    for (int i = 0; i < lagged.length; i++) {
      int v = lagged[i];
      int start = Math.multiplyExact(elapsed % depths[v], current[i].length);
      if (start == rings[v].length) {
        rings[v] = Arrays.copyOf(rings[v], 2 * start + current[i].length);
      }
      System.arraycopy(current[i], 0, rings[v], start, current[i].length);
    }
    elapsed++;
  }

  @Override
  public double getValue(int slot, int periodsAgo) {
    int v = variableOfSlot[slot];
    int element = slot - frame.offset(v);
    if (periodsAgo <= elapsed) {
      return rings[v][(elapsed - periodsAgo) % depths[v] * frame.size(v) + element];
    }
    ImmutableDoubleArray past = model.variables().get(v).past();
    long index = (periodsAgo - elapsed - 1L) * frame.size(v) + element;
    return index < past.size() ? past.get((int) index) : 0;
  }

  private Definition.Delay getDelay(int i) {
    return (Definition.Delay) model.variables().get(inTransit[i]).definition();
  }

  private double[] getArrivals(int i, int sinceStart) {
    return pending
        .get(i)
        .computeIfAbsent(sinceStart, absent -> new double[frame.size(inTransit[i])]);
  }
}
