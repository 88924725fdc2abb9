package dev.samw.internal.importance;

import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.function.IntPredicate;

/// Simulates `source` on the weighted paths of `plan`.
///
/// @param width the length of a policy's row
public record WeightedSimulator(Simulator source, int width, TailPlan plan) implements Simulator {

  @Override
  public boolean isWeighted() {
    return true;
  }

  @Override
  public Kind kind() {
    return source.kind();
  }

  @Override
  public int periods() {
    return source.periods();
  }

  @Override
  public int periodCost() {
    return source.periodCost();
  }

  @Override
  public List<String> tracked() {
    return source.tracked();
  }

  @Override
  public int responseCount() {
    return source.responseCount();
  }

  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    return source.findRandomResponses(policy);
  }

  @Override
  public boolean supportsBranches() {
    return source.supportsBranches();
  }

  @Override
  public void prepareFor(long simulations) {
    source.prepareFor(simulations);
  }

  @Override
  public Worker open(long seed) {
    return new WeightedWorker(source.open(seed), new TailSampler(plan, seed), width, plan.center());
  }
}
