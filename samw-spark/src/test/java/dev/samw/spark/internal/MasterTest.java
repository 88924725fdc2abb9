package dev.samw.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import java.io.IOException;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterTest {
  @ParameterizedTest
  @ValueSource(strings = {"local", "local[2]", "local[*]", "local[2, 4]"})
  void aLocalMasterStaysOnTheLoopback(String url) {
    assertThat(new Master(url).findDriverAddress().orElseThrow().isLoopbackAddress()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2",
        "local[0]",
        "local[2",
        "127.0.0.1:7077",
        "http://127.0.0.1:8080",
        "spark://127.0.0.1",
        "spark://127.0.0.1:0",
        "spark://127.0.0.1:70777",
        "spark://127.0.0.1:7077,"
      })
  void aMalformedMasterIsRejectedWithTheRightForms(String url) {
    assertThatThrownBy(() -> new Master(url))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'" + url + "'", "local[N]", "spark://HOST:PORT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yarn", "k8s://https://127.0.0.1:1"})
  void aManagedClusterIsLeftToSparkSubmit(String url) {
    new Master(url).requireSubmission(true);
    assertThatThrownBy(() -> new Master(url).requireSubmission(false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("spark-submit --master " + url);
  }

  @Test
  void oneOfSeveralMastersIsEnough() throws IOException {
    try (ServerSocket standby = Loopback.listen()) {
      String url = Loopback.absentMaster() + ",127.0.0.1:" + standby.getLocalPort();
      assertThat(new Master(url).findDriverAddress()).contains(standby.getInetAddress());
    }
  }
}
