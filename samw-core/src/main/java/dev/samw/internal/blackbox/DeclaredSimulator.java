package dev.samw.internal.blackbox;

import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import java.util.function.IntPredicate;

/// A black box with what its user has declared about it.
///
/// @param skipsFailures whether a failed simulation gives NaN, which an [ObservedSimulator] must
///   replace
record DeclaredSimulator(Simulator blackBox, boolean isRandom, boolean skipsFailures)
    implements Simulator {
  @Override
  public Kind kind() {
    return blackBox.kind();
  }

  @Override
  public int periods() {
    return blackBox.periods();
  }

  @Override
  public int responseCount() {
    return blackBox.responseCount();
  }

  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    return isRandom ? blackBox.findRandomResponses(policy) : _ -> false;
  }

  @Override
  public int batchSize() {
    return blackBox.batchSize();
  }

  @Override
  public boolean isSerial() {
    return blackBox.isSerial();
  }

  @Override
  public void finishRun() {
    blackBox.finishRun();
  }

  @Override
  public Worker open(long seed) {
    Worker worker = blackBox.open(seed);
    if (skipsFailures) {
      ((FailureSkipping) worker).skipFailures();
    }
    return worker;
  }
}
