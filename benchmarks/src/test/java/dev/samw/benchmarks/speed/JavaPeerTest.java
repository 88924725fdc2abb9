package dev.samw.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

/// A comparison of speed is fair only if the peers simulate the same models.
class JavaPeerTest {
  private static final int PATHS = 400;

  @Test
  void peersFindTheKnownValues() {
    for (JavaPeer peer : List.of(new PlainPeer(), new SsjPeer())) {
      // Zheng and Federgruen (1991), and a long simulation that shares no code with these.
      assertMean(peer, () -> peer.reorderPoint(6, 40), 35.02);
      assertMean(peer, () -> peer.flowLine(8, 7, 7), 5.87);
    }
  }

  private static void assertMean(JavaPeer peer, DoubleSupplier policy, double known) {
    double sum = 0;
    double squares = 0;
    for (int path = 0; path < PATHS; path++) {
      peer.nextPath();
      double error = policy.getAsDouble() - known;
      sum += error;
      squares += error * error;
    }
    double standardError = Math.sqrt((squares - sum * sum / PATHS) / (PATHS - 1) / PATHS);
    double rounding = 0.005;
    assertThat(sum / PATHS).isCloseTo(0, within(4 * standardError + rounding));
  }
}
