package dev.samw.spark.internal;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/// The value of `--spark`.
record Master(String url) {
  private static final String STANDALONE = "spark://";
  private static final Pattern LOCAL =
      Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*[1-9]\\d{0,3})?])?");
  private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+]):\\d{1,5}");
  private static final int MAX_PORT = 65_535;
  private static final int CONNECT_MILLIS = 10_000;

  Master {
    boolean known =
        url.startsWith(STANDALONE)
            ? addresses(url).stream().allMatch(Master::isAddress)
            : LOCAL.matcher(url).matches() || url.equals("yarn") || url.startsWith("k8s://");
    if (!known) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("spark"),
              " '" + url + "' is not a Spark master.")
          .withRemedy(
              "Give local[N] for N threads on this machine, or spark://HOST:PORT, where the port is usually 7077.")
          .toException();
    }
  }

  /// Without the settings that spark-submit gathers, these managers are sought for ever.
  void requireSubmission(boolean submitted) {
    if (!submitted && !isLocal() && !isStandalone()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("spark", url),
              " needs the cluster's settings, which spark-submit gathers.")
          .withRemedy(
              "Run spark-submit --master "
                  + url
                  + " samw-spark.jar, followed by samw's own arguments.")
          .toException();
    }
  }

  boolean isLocal() {
    return LOCAL.matcher(url).matches();
  }

  boolean isStandalone() {
    return url.startsWith(STANDALONE);
  }

  /// Returns the address at which executors can call this machine back, where it can be told. Spark
  /// would spend a minute on a master that is not there, so this rejects one at once.
  Optional<InetAddress> findDriverAddress() {
    if (!isStandalone()) {
      return isLocal() ? Optional.of(InetAddress.getLoopbackAddress()) : Optional.empty();
    }
    List<String> reasons = new ArrayList<>();
    for (String address : addresses(url)) {
      try (var socket = new Socket()) {
        String host = address.substring(0, address.lastIndexOf(':'));
        socket.connect(new InetSocketAddress(host, port(address)), CONNECT_MILLIS);
        return Optional.of(socket.getLocalAddress());
      } catch (IOException e) {
        reasons.add(e instanceof UnknownHostException ? "Unknown host" : e.getMessage());
      }
    }
    throw unreachable(String.join(", ", reasons));
  }

  InvalidInputException unreachable(String reason) {
    return DiagnosticMessage.of(
            Code.SIMULATOR_FAILED, "No Spark master answers at " + url + " (" + reason + ").")
        .withRemedy(
            "Check that it is running, and give the URL that it logs as it starts, not that of its web page.")
        .toException();
  }

  private static List<String> addresses(String url) {
    return List.of(url.substring(STANDALONE.length()).split(",", -1));
  }

  private static boolean isAddress(String address) {
    return ADDRESS.matcher(address).matches() && port(address) > 0 && port(address) <= MAX_PORT;
  }

  private static int port(String address) {
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }
}
