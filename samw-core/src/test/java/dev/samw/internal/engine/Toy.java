package dev.samw.internal.engine;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// A simulator of one period and one parameter, `x`, written as a formula.
public record Toy(Kind kind, Formula formula) implements Simulator {
  /// The value of `x` on a path.
  @FunctionalInterface
  public interface Formula extends Serializable {
    double value(double x, Randomness pathId);
  }

  /// One path's uniform numbers.
  public record Randomness(long path, long key) {
    public double common() {
      return Uniforms.uniform(key, 0);
    }

    /// Returns a number with mean 0 and variance 1 that no other `x` shares.
    public double perPolicy(double x) {
      return (Uniforms.uniform(key, 1 + (long) x) - 0.5) * Math.sqrt(12);
    }
  }

  /// Returns a task that chooses `x` from 0 to `policies - 1`.
  public static Task task(Kind kind, Goal goal, int policies, Formula formula) {
    ImmutableDoubleArray values =
        ImmutableDoubleArray.of(IntStream.range(0, policies).asDoubleStream().toArray());
    PolicySpace space = new PolicySpace(List.of(Parameter.scalar("x", values)), 0, 1, null);
    return new Task(space, new Toy(kind, formula), goal);
  }

  /// Returns costs from a simulator that passes for Java code, and so gets a short pilot.
  public static Task costs(int policies, Formula formula) {
    return task(Kind.JAVA, Goal.MINIMIZE, policies, formula);
  }

  @Override
  public int periods() {
    return kind == Kind.COMPILED ? 1 : 0;
  }

  @Override
  public Worker open(long seed) {
    long stream = Uniforms.streamKey(seed, "toy");
    return (policies, count, firstPath, paths, values) -> {
      for (int i = 0; i < paths; i++) {
        Randomness pathId = new Randomness(firstPath + i, Uniforms.pathKey(stream, firstPath + i));
        for (int p = 0; p < count; p++) {
          values[p * paths + i] = formula.value(policies[p], pathId);
        }
      }
    };
  }

  /// Returns all of a result that must repeat.
  public static List<Object> answer(Result result) {
    return Arrays.asList(
        result.searchResult(),
        result.measurement(),
        result.stopped(),
        result.warnings(),
        result.work().paths(),
        result.work().steps());
  }
}
