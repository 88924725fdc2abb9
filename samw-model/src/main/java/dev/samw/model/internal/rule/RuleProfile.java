package dev.samw.model.internal.rule;

import dev.samw.internal.rule.RuleFamily.ElementSample;
import dev.samw.internal.statistics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// What a rule does as one of its inputs rises, in the states that it visits.
///
/// @param explained the fraction of the action's variance that this input alone accounts for
public record RuleProfile(String action, String input, double explained, List<Level> levels) {
  private static final int MAX_LEVELS = 24;
  private static final int MAX_INPUTS = 3;

  /// Visits with about the same input: its mean, and the action's mean, first and last decile.
  public record Level(double input, double mean, double low, double high) {}

  /// Returns, for each action of a network, its profiles against the inputs with the largest
  /// `explained`.
  static List<RuleProfile> of(NetworkBuilder builder, List<ElementSample> visits) {
    List<RuleProfile> profiles = new ArrayList<>();
    for (int a = 0; a < builder.outputs().size(); a++) {
      int action = a;
      IntStream.range(0, builder.inputs().size())
          .mapToObj(input -> of(builder, visits, action, input))
          .filter(profile -> profile.levels.size() > 1 && profile.explained > 0)
          .sorted(Comparator.comparingDouble(profile -> -profile.explained))
          .limit(MAX_INPUTS)
          .forEach(profiles::add);
    }
    return profiles;
  }

  private static RuleProfile of(
      NetworkBuilder builder, List<ElementSample> visits, int action, int input) {
    List<ElementSample> sorted =
        visits.stream()
            .sorted(Comparator.comparingDouble(visit -> visit.inputs().get(input)))
            .toList();
    double[] inputs = sorted.stream().mapToDouble(visit -> visit.inputs().get(input)).toArray();
    double[] taken =
        sorted.stream().mapToDouble(visit -> visit.actions().get(action).taken()).toArray();
    Moments all = Moments.of(taken, 0, taken.length);
    List<Level> levels = new ArrayList<>();
    double within = 0;
    for (int from = 0, to; from < inputs.length; from = to) {
      to = Math.min(inputs.length, from + 1 + inputs.length / MAX_LEVELS);
      while (to < inputs.length && inputs[to] == inputs[to - 1]) {
        to++;
      }
      double[] group = Arrays.stream(taken, from, to).sorted().toArray();
      Moments moments = Moments.of(group, 0, group.length);
      within += moments.squares();
      int decile = group.length / 10;
      levels.add(
          new Level(
              Arrays.stream(inputs, from, to).average().orElseThrow(),
              moments.mean(),
              group[decile],
              group[group.length - 1 - decile]));
    }
    return new RuleProfile(
        builder.formatKey(action),
        builder.inputs().get(input).text(),
        all.squares() > 0 ? 1 - within / all.squares() : 0,
        levels);
  }
}
