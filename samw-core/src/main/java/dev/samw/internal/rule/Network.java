package dev.samw.internal.rule;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// The weights that the actions of one shape share, for all their elements.
///
/// Each neuron is a weighted sum of terms: 1, the inputs, the hidden units, and the baseline, which
/// is the model's formula for the action. A hidden unit is its sum where that is above 0, and
/// otherwise 0. An action is its value's sum, put onto its choices, while the sums of its gates are
/// above 0, and otherwise its low end.
///
/// @param offset where its weights begin in a row
/// @param common for each input, whether it is the same for all elements
/// @param array whether the actions have elements, and so a gate that these share
public record Network(int offset, List<Boolean> common, int actions, boolean array) {
  /// In trials, eight came within 0.2% of the optimum wherever a linear rule came within 1%.
  public static final int UNITS = 8;

  /// What a neuron is for.
  public enum Purpose {
    UNIT,
    VALUE,
    GATE,
    /// It reads the common inputs, and the mean of each unit over the elements.
    SHARED_GATE
  }

  /// One weighted sum.
  ///
  /// @param index of the unit or of the action
  /// @param offset where its weights begin in a row, with that of the constant term
  public record Neuron(Purpose purpose, int index, int offset) {
    public boolean isGate() {
      return purpose == Purpose.GATE || purpose == Purpose.SHARED_GATE;
    }
  }

  public int inputCount() {
    return common.size();
  }

  /// Returns the number of weights of each neuron, some of which it may not read.
  public int termCount() {
    return baselineTerm() + 1;
  }

  public int inputTerm(int input) {
    return 1 + input;
  }

  public int unitTerm(int unit) {
    return 1 + inputCount() + unit;
  }

  public int baselineTerm() {
    return unitTerm(UNITS);
  }

  /// Returns the exclusive end of its weights in a row.
  public int endOffset() {
    return offset + (UNITS + actions * (array ? 3 : 2)) * termCount();
  }

  public Neuron neuron(Purpose purpose, int index) {
    int before =
        switch (purpose) {
          case UNIT -> 0;
          case VALUE -> UNITS;
          case GATE -> UNITS + actions;
          case SHARED_GATE -> UNITS + 2 * actions;
        };
    return new Neuron(purpose, index, offset + (before + index) * termCount());
  }

  public List<Neuron> units() {
    return IntStream.range(0, UNITS).mapToObj(unit -> neuron(Purpose.UNIT, unit)).toList();
  }

  public List<Neuron> gates(int action) {
    Neuron elementGate = neuron(Purpose.GATE, action);
    return array ? List.of(elementGate, neuron(Purpose.SHARED_GATE, action)) : List.of(elementGate);
  }

  /// Returns each action's value and gates.
  public List<Neuron> outputs() {
    return IntStream.range(0, actions)
        .boxed()
        .flatMap(a -> Stream.concat(Stream.of(neuron(Purpose.VALUE, a)), gates(a).stream()))
        .toList();
  }

  public boolean readsTerm(Neuron neuron, int term) {
    if (term == baselineTerm()) {
      return neuron.purpose() == Purpose.VALUE;
    }
    if (term >= unitTerm(0)) {
      return neuron.purpose() != Purpose.UNIT;
    }
    return term == 0 || neuron.purpose() != Purpose.SHARED_GATE || common.get(term - inputTerm(0));
  }

  /// Whether a neuron's sum has any term but the constant one.
  public boolean hasSlope(Neuron neuron, double[] weights) {
    return IntStream.range(1, termCount()).anyMatch(term -> weights[neuron.offset() + term] != 0);
  }

  /// Whether any output reads a term.
  public boolean usesTerm(int term, double[] weights) {
    return outputs().stream().anyMatch(output -> weights[output.offset() + term] != 0);
  }
}
