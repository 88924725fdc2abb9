package dev.samw;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.library.PolicyCodec;
import dev.samw.internal.search.samw.OnlineController;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/// Acts while it learns, by Theorem 4.1 of Chang, Fu, Hu and Marcus (2007).
///
/// For each episode, follow [#policy] and then call `learn`, which updates the weight of every
/// policy. The mean value of the episodes tends to that of the best policy. A controller simulates
/// on the calling thread, and is for one thread at a time.
///
/// @param <P> a policy
public final class Controller<P> implements AutoCloseable {
  private final OnlineController method;
  private final PolicyCodec<P> codec;

  Controller(OnlineController method, PolicyCodec<P> codec) {
    this.method = method;
    this.codec = codec;
  }

  /// Returns the policy for this episode, drawn by weight. It stays until the episode ends.
  public P policy() {
    return codec.policy(method.policy());
  }

  /// Ends the episode on a simulated path, and returns its policy's value on that path.
  public double learn() {
    return method.learn();
  }

  /// Ends the episode on what really happened, and returns its policy's value there.
  ///
  /// @param inHindsight what any policy would have been worth under the same noise, such as
  ///   [Problem#inHindsight] gives. If it throws, the episode goes on
  public double learn(ToDoubleFunction<? super P> inHindsight) {
    return method.learn(row -> {
      P policy = codec.policy(row);
      double value = inHindsight.applyAsDouble(policy);
      if (!Double.isFinite(value)) {
        throw DiagnosticMessage.of(
                Code.UNDEFINED_VALUE, "In hindsight, policy ", policy, " is worth ", value, ".")
            .withRemedy("Give a finite value.")
            .toException();
      }
      return value;
    });
  }

  /// Returns how many episodes have ended.
  public long episodes() {
    return method.episodes();
  }

  /// Returns the mean of what `learn` has returned, which is NaN at first.
  public double meanValue() {
    return method.meanValue();
  }

  /// Returns the ten heaviest policies of the last complete epoch with their probabilities.
  public Map<P, Double> weights() {
    return Solution.weights(method.topWeights(), codec);
  }

  /// Releases the simulator.
  @Override
  public void close() {
    method.close();
  }
}
