package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// The slots that one selection may change. A *candidate* holds a rank for each of them.
final class SlotBlock {
  /// A joint block can move each parameter over windows down to this fraction of its slots.
  private static final int FINEST_WINDOW = 8;

  /// The number of later periods with which a single period can trade.
  private static final int TRANSFER_PERIODS = 3;

  final int[] slots;
  final int[] parameters;
  final List<Coordinate> coordinates;

  /// The same coordinates for the periods that follow, the nearest first. They never move alone.
  final List<List<Coordinate>> partners;

  /// The periods in which a change can break the condition, without the last.
  final int from;

  final int to;

  /// Slots of one parameter that move together: `count` of a candidate's, from `at`.
  record Coordinate(int parameter, int at, int count) {}

  private SlotBlock(
      int[] slots,
      int[] parameters,
      List<Coordinate> coordinates,
      List<List<Coordinate>> partners,
      int from,
      int to) {
    this.slots = slots;
    this.parameters = parameters;
    this.coordinates = coordinates;
    this.partners = partners;
    this.from = from;
    this.to = to;
  }

  /// Returns the entire policy, with one coordinate for each parameter.
  static SlotBlock steady(RankedSpace ranked) {
    return ofAllSlots(ranked, 1);
  }

  /// Returns the entire policy, with coordinates for each parameter's halves, quarters and so on
  /// too.
  static SlotBlock joint(RankedSpace ranked) {
    return ofAllSlots(ranked, FINEST_WINDOW);
  }

  private static SlotBlock ofAllSlots(RankedSpace ranked, int finest) {
    PolicySpace space = ranked.space;
    int[] parameters = ranked.free().toArray();
    List<Coordinate> coordinates = new ArrayList<>();
    for (int parameter : parameters) {
      int size = space.slots(parameter);
      for (int parts = 1; parts <= finest; parts *= 2) {
        for (int part = 0; part < parts; part++) {
          int first = size * part / parts;
          int count = size * (part + 1) / parts - first;
          coordinates.add(new Coordinate(parameter, space.offset(parameter) + first, count));
        }
      }
    }
    return new SlotBlock(
        IntStream.range(0, space.width()).toArray(),
        parameters,
        coordinates.stream().filter(coordinate -> coordinate.count() > 0).distinct().toList(),
        List.of(),
        space.firstPeriod(),
        ranked.distinctPeriodEnd());
  }

  /// Returns `span` periods from `period` on, of parameters that change each period.
  static SlotBlock ofPeriods(RankedSpace ranked, int[] parameters, int period, int span) {
    int horizon = ranked.space.horizon();
    int end = Math.min(horizon, period + span + Math.max(span, TRANSFER_PERIODS));
    int movedSpan = Math.min(span, end - period);
    return ofSpan(ranked, parameters, period, movedSpan, end - period - movedSpan, period, end);
  }

  /// Returns the positions in a cycle that `span` periods from `period` on read.
  static SlotBlock ofCyclePositions(RankedSpace ranked, int[] parameters, int period, int span) {
    int next = Math.min(span, ranked.space.slots(parameters[0]) - span);
    return ofSpan(
        ranked,
        parameters,
        period,
        span,
        next,
        ranked.space.firstPeriod(),
        ranked.distinctPeriodEnd());
  }

  private static SlotBlock ofSpan(
      RankedSpace ranked, int[] parameters, int period, int movedSpan, int next, int from, int to) {
    int length = movedSpan + next;
    int[] slots = new int[parameters.length * length];
    Arrays.setAll(slots, i -> ranked.space.slot(parameters[i / length], period + i % length));
    List<List<Coordinate>> all = new ArrayList<>();
    for (int at = 0; at < length; at += movedSpan) {
      List<Coordinate> coordinates = new ArrayList<>();
      for (int i = 0; i < parameters.length; i++) {
        coordinates.add(
            new Coordinate(parameters[i], i * length + at, Math.min(movedSpan, length - at)));
      }
      all.add(coordinates);
    }
    return new SlotBlock(slots, parameters, all.getFirst(), all.subList(1, all.size()), from, to);
  }

  /// Returns the candidate that a policy holds.
  int[] read(int[] policy) {
    int[] candidate = new int[slots.length];
    Arrays.setAll(candidate, i -> policy[slots[i]]);
    return candidate;
  }

  void write(int[] candidate, int[] policy) {
    for (int i = 0; i < slots.length; i++) {
      policy[slots[i]] = candidate[i];
    }
  }
}
