package dev.samw.internal.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/// Splits a space into [LinkedSlots], by conditioning on the slots that are most widely shared. A
/// test is one condition in one period.
final class Decomposition {
  /// The maximum number of tests that counting or listing may take: several seconds' worth.
  static final long MAX_TESTS = 1L << 28;

  private final PolicySpace space;
  private final SlotCandidates slots;
  private final Runnable checkStop;

  /// For each condition, the parameters that it reads and that have more than one value.
  private final int[][] read;

  private final boolean[] assigned;
  private boolean tooCoupled;

  private Decomposition(PolicySpace space, SlotCandidates slots, Runnable checkStop) {
    this.space = space;
    this.slots = slots;
    this.checkStop = checkStop;
    read = new int[space.conditions().size()][];
    Arrays.setAll(read, space::freeParametersRead);
    assigned = new boolean[space.width()];
  }

  /// Returns independent parts that cover every slot, unless too many slots are tied together.
  static Optional<List<LinkedSlots>> of(
      PolicySpace space, SlotCandidates slots, Runnable checkStop) {
    return new Decomposition(space, slots, checkStop).decompose();
  }

  private Optional<List<LinkedSlots>> decompose() {
    List<PeriodCondition> tests = space.distinctTests();
    List<LinkedSlots> parts = new ArrayList<>();
    List<PeriodCondition> constant = filterClosed(tests, true);
    if (!constant.isEmpty()) {
      parts.add(new LinkedSlots(new int[0], 1, constant, List.of(), List.of()));
    }
    parts.addAll(split(filterClosed(tests, false), 1));
    parts.addAll(createFreeParts());
    parts.sort(Comparator.comparingInt(part -> part.slots.length == 0 ? -1 : part.slots[0]));
    return tooCoupled ? Optional.empty() : Optional.of(parts);
  }

  private List<LinkedSlots> createFreeParts() {
    List<LinkedSlots> free = new ArrayList<>();
    for (int parameter = 0; parameter < space.parameters().size(); parameter++) {
      int offset = space.offset(parameter);
      List<int[]> open = new ArrayList<>();
      for (int slot = offset; slot < offset + space.slots(parameter); slot++) {
        if (!assigned[slot] && slots.size(slot) > 1) {
          open.add(new int[] {slot});
        }
      }
      if (!open.isEmpty()) {
        int[] first = open.remove(0);
        free.add(new LinkedSlots(first, slots.combinations(first), List.of(), List.of(), open));
      }
    }
    return free;
  }

  /// Creates parts for `tests`, each with an open slot, below `above` combinations of parent slots.
  private List<LinkedSlots> split(List<PeriodCondition> tests, double above) {
    List<LinkedSlots> parts = new ArrayList<>();
    Map<List<Integer>, LinkedSlots> alike = new HashMap<>();
    for (List<PeriodCondition> group : findComponents(tests)) {
      if (tooCoupled) {
        break;
      }
      PeriodCondition test = group.getFirst();
      if (group.size() > 1 || space.conditions().get(test.condition()).readsPeriod()) {
        parts.add(createPart(group, above));
        continue;
      }
      // A lone test differs from that of another period only in the slots that have values.
      List<Integer> settled =
          IntStream.concat(
                  IntStream.of(test.condition()), slots(test).map(s -> assigned[s] ? s : -1))
              .boxed()
              .toList();
      LinkedSlots twin = alike.get(settled);
      if (twin == null) {
        LinkedSlots part = createPart(group, above);
        alike.put(settled, part);
        parts.add(part);
      } else {
        twin.twins.add(assign(findOpenSlots(test)));
      }
    }
    return parts;
  }

  private LinkedSlots createPart(List<PeriodCondition> tests, double above) {
    int[] hubs = assign(findHubSlots(tests));
    double combinations = slots.combinations(hubs);
    List<PeriodCondition> closed = filterClosed(tests, true);
    List<PeriodCondition> rest = filterClosed(tests, false);
    tooCoupled |= !rest.isEmpty() && above * combinations > MAX_TESTS;
    List<LinkedSlots> below = tooCoupled ? List.of() : split(rest, above * combinations);
    return new LinkedSlots(hubs, combinations, closed, below, new ArrayList<>());
  }

  /// Returns the tests whose slots all have values, or else the others.
  private List<PeriodCondition> filterClosed(List<PeriodCondition> tests, boolean closed) {
    return tests.stream().filter(test -> (findOpenSlots(test).length == 0) == closed).toList();
  }

  /// Returns the open slots that all these tests share, or else the one that most of them do.
  private int[] findHubSlots(List<PeriodCondition> tests) {
    Map<Integer, Integer> uses = new LinkedHashMap<>();
    tests.forEach(
        t -> Arrays.stream(findOpenSlots(t)).forEach(slot -> uses.merge(slot, 1, Integer::sum)));
    int max = uses.values().stream().mapToInt(n -> n).max().orElseThrow();
    return uses.entrySet().stream()
        .filter(entry -> entry.getValue() == max)
        .mapToInt(Map.Entry::getKey)
        .limit(max == tests.size() ? uses.size() : 1)
        .toArray();
  }

  /// Groups the tests that are linked through open slots.
  private Collection<List<PeriodCondition>> findComponents(List<PeriodCondition> tests) {
    Map<Integer, Integer> parents = new HashMap<>();
    for (PeriodCondition test : tests) {
      int[] open = findOpenSlots(test);
      int root = findRoot(parents, open[0]);
      for (int slot : open) {
        parents.put(findRoot(parents, slot), root);
      }
    }
    Map<Integer, List<PeriodCondition>> groups = new LinkedHashMap<>();
    for (PeriodCondition test : tests) {
      groups
          .computeIfAbsent(findRoot(parents, findOpenSlots(test)[0]), r -> new ArrayList<>())
          .add(test);
    }
    return groups.values();
  }

  private static int findRoot(Map<Integer, Integer> parents, int slot) {
    int at = slot;
    for (int up = parents.getOrDefault(at, at); up != at; up = parents.getOrDefault(at, at)) {
      parents.put(at, parents.getOrDefault(up, up));
      at = up;
    }
    return at;
  }

  private IntStream slots(PeriodCondition test) {
    return Arrays.stream(read[test.condition()]).map(p -> space.slot(p, test.period()));
  }

  private int[] findOpenSlots(PeriodCondition test) {
    checkStop.run();
    return slots(test).filter(slot -> !assigned[slot]).toArray();
  }

  private int[] assign(int[] chosen) {
    Arrays.stream(chosen).forEach(slot -> assigned[slot] = true);
    return chosen;
  }
}
