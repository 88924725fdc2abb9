package dev.samw;

import java.io.Serializable;
import java.util.Map;

/// Your simulator, where a path gives several named responses ("figures"), such as a cost, the
/// units sold and the units demanded. It is called and serialised as a [Simulation] is.
///
/// @param <P> a policy
@FunctionalInterface
public interface FigureSimulation<P> extends Serializable {
  /// Simulates one path.
  ///
  /// @param noise the source of all its random numbers
  /// @return a finite number for each response that a [Statistic] of the problem names
  /// @throws Exception to stop the run, which then throws a [SimulationException]
  Map<String, ? extends Number> run(P policy, Noise noise) throws Exception;
}
