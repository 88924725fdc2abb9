package dev.samw.internal.rule;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.List;

/// Rules that give the actions as small networks of what is known. A policy's row is the weights.
public interface RuleFamily {
  /// Returns a network for each shape of action, in the order of their weights.
  List<Network> networks();

  /// Whether each action has its formula in the model as one more input.
  boolean hasBaseline();

  Cost cost();

  /// Identifies the model, its data and its baseline policy.
  String fingerprint();

  /// Returns the fingerprint of the model's text with the family written in.
  String sourceFingerprint();

  /// Simulates the rule with `weights` on a few paths, and returns the states that it visits.
  StateSample sampleStates(double[] weights, long seed, Runnable checkStop);

  /// About how many operations one period of one path takes.
  ///
  /// @param shared for all the rules that are simulated together
  record Cost(double perRule, double shared) {
    public double of(long rules) {
      return rules * perRule + shared;
    }
  }

  /// The states that a rule visits.
  ///
  /// @param periods the mean length of a path
  record StateSample(double periods, List<List<PeriodSample>> byNetwork) {}

  /// A network's view of one period, with an entry for each element of its actions.
  record PeriodSample(List<ElementSample> elements) {}

  /// The inputs for one element, and the choices of each action of the network there.
  record ElementSample(ImmutableDoubleArray inputs, List<ActionSample> actions) {}

  /// An action's choices. For a list they are its indices.
  ///
  /// @param step 0 for a real range
  /// @param baseline the value of the model's formula, or 0
  /// @param taken the action itself
  record ActionSample(double low, double high, double step, double baseline, double taken) {}
}
