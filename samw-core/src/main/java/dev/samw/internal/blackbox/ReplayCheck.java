package dev.samw.internal.blackbox;

import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/// Replays saved simulations, to detect whether a simulator has changed.
final class ReplayCheck {
  enum Verdict {
    UNCHANGED,
    CHANGED,
    /// The simulator does not repeat its responses, and shows no significant change.
    INCONCLUSIVE
  }

  /// Numerical libraries may round differently on another machine.
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /// Under no change, the odd one among `n` exchangeable runs is the saved one with probability `1
  /// / n`. So `d` mismatches that `r` replays agree on arise with probability `(r + 1)^-d` or less.
  private static final double MAX_FALSE_ALARM_PROBABILITY = 0.001;

  private static final int MAX_REPLAYS = 8;
  private static final double SIGN_TEST_Z_THRESHOLD = 4;

  private ReplayCheck() {}

  static Verdict run(List<Observation> saved, Runner runner, BooleanSupplier cancelled) {
    List<Observation> first = replay(saved, runner, cancelled);
    long mismatchCount = countMismatches(saved, first);
    if (mismatchCount == 0) {
      return Verdict.UNCHANGED;
    }
    int replayCount = 1;
    do {
      List<Observation> next = replay(saved, runner, cancelled);
      if (countMismatches(first, next) > 0) {
        return hasShifted(saved, first, next) ? Verdict.CHANGED : Verdict.INCONCLUSIVE;
      }
      replayCount++;
    } while (replayCount < MAX_REPLAYS
        && StrictMath.pow(replayCount + 1, -(double) mismatchCount) > MAX_FALSE_ALARM_PROBABILITY);
    return Verdict.CHANGED;
  }

  private static List<Observation> replay(
      List<Observation> saved, Runner runner, BooleanSupplier cancelled) {
    List<Observation> replayed = new ArrayList<>();
    runner.run(
        new SimpleRound<Observation>(
            saved.size(),
            saved.size(),
            index -> saved.get(index)::replay,
            (observation, _) -> replayed.add(observation)),
        0,
        cancelled);
    return replayed;
  }

  private static long countMismatches(List<Observation> expected, List<Observation> actual) {
    return IntStream.range(0, expected.size())
        .filter(index -> computeDistance(expected.get(index), actual.get(index)) > 0)
        .count();
  }

  /// The sign test of whether `first` lies further from `saved` than from `second`.
  private static boolean hasShifted(
      List<Observation> saved, List<Observation> first, List<Observation> second) {
    int signSum = 0;
    int untiedCount = 0;
    for (int index = 0; index < saved.size(); index++) {
      int sign =
          Double.compare(
              computeDistance(first.get(index), saved.get(index)),
              computeDistance(first.get(index), second.get(index)));
      signSum += sign;
      untiedCount += Math.abs(sign);
    }
    return signSum > SIGN_TEST_Z_THRESHOLD * Math.sqrt(untiedCount);
  }

  /// Returns the sum of the absolute differences between the responses, less rounding errors.
  private static double computeDistance(Observation one, Observation other) {
    double distance = 0;
    for (int index = 0; index < one.responses().size(); index++) {
      double response = one.responses().get(index);
      double difference = Math.abs(response - other.responses().get(index));
      distance += difference > RELATIVE_TOLERANCE * Math.abs(response) ? difference : 0;
    }
    return distance;
  }
}
