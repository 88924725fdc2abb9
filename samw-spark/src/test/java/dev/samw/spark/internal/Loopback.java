package dev.samw.spark.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;

/// Keeps the tests' Spark on this machine.
final class Loopback {
  static final String HOST = "127.0.0.1";
  static final Map<String, String> ENVIRONMENT =
      Map.of("SPARK_LOCAL_IP", HOST, "SPARK_LOCAL_HOSTNAME", HOST);

  private Loopback() {}

  static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 8, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
  }

  /// Returns a master's URL whose port has just been closed.
  static String absentMaster() throws IOException {
    try (ServerSocket socket = listen()) {
      return "spark://" + HOST + ":" + socket.getLocalPort();
    }
  }
}
