package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/// Prints the tables of docs/performance.md. It is started by `benchmarks/run`.
public final class Speed {
  private static final List<String> SECTIONS =
      List.of("peers", "arrays", "draws", "kernels", "commands", "million", "scaling");

  private Speed() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    if (!SECTIONS.containsAll(List.of(arguments))) {
      System.err.println("Each argument must be one of " + SECTIONS + ".");
      System.exit(2);
    }
    for (String section : arguments.length == 0 ? SECTIONS : List.of(arguments)) {
      switch (section) {
        case "peers" -> Peers.print();
        case "arrays" -> KernelPeers.printArrays();
        case "draws" -> KernelPeers.printDraws();
        case "kernels" -> Kernels.print();
        case "commands" -> Commands.print();
        case "million" -> Million.print();
        default -> Scaling.print();
      }
    }
  }

  static Path file(String relative) {
    return Path.of(System.getProperty("samw.root"), relative);
  }

  static Path example(String name) {
    return file("examples/" + name + ".yaml");
  }

  static void printHeading(String... names) {
    System.out.println();
    printRow(names);
    System.out.println("| --- |" + " ---: |".repeat(names.length - 1));
  }

  static void printRow(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /// Writes three significant digits.
  static String formatNumber(double value) {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(BigDecimal.valueOf(value).round(new MathContext(3)));
  }
}
