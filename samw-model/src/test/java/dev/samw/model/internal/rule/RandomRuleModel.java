package dev.samw.model.internal.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// Generates a model with arrays whose actions use each form of entry and of expression. Every
/// formula is finite, and the choices contain its value.
final class RandomRuleModel {
  private static final List<String> LABELS = List.of("a", "b", "c");

  private final SplittableRandom random;

  /// The arrays that a formula may read, as formats of an index into `i` and an index into `j`.
  private final List<String> reads =
      new ArrayList<>(
          List.of(
              "x[%1$s]",
              "y[%1$s, %2$s]",
              "z",
              "t",
              "seen",
              "top",
              "w[%1$s]",
              "same[%1$s]",
              "m[%2$s, %1$s]",
              "p",
              "S[%1$s]",
              "C[%1$s]",
              "E"));

  private int loopCount;

  RandomRuleModel(long seed) {
    random = new SplittableRandom(seed);
  }

  String generate() {
    String early = formula(List.of("i"), 2);
    reads.add("early[%1$s]");
    String fixed = entry("fixed");
    reads.add("fixed[%1$s]");
    String order = entry("order");
    reads.add("order[%1$s]");
    return """
    horizon: 6
    sets: {i: [a, b, c], j: 0..1}
    constants:
      top: 2.5
      ranks: [2, 0, 1, 1]
      w[i]: {a: 1, b: 3, c: 2}
      same[i]: [1, 3, 2]
      m[j, i]: 1 + i - 2 * j
    policy:
      n: 0..2
      p: -1..2 step 0.5
      S[i]: 0..9
      C[i, t %% 2]: 0..9
      E[t]: 0..9
    state:
      x[i]: i
      y[i, j]: p - j
      z: 1
      flag: 0
    observed: [seen]
    random:
      seen: integer(0, 3)
      d[i]: normal(1, 2)
    action:
    %s%s  price: %s
      move[i, j]: %s
    choices:
      order[i]: -1e90..1e90 real
      price: -1e90..1e90 real
      move[i, j]: -1e90..1e90 real
    let:
      early[i]: %s
      late: z * x[b]
    features: [z, late, x, "nth(x, 1)", "y[i, 1] * w[i]", "lag(price, 1)"]
    minimize: sum(order) + price + sum(d) + sum(move[i, j] * (1 + i + 3 * j) for i for j) + late
    next:
      x[i]: clamp(x[i] + order[i] - d[i], -9, 9)
      y[i, j]: clamp(move[i, j], -9, 9)
      z: clamp(price, -9, 9)
      flag: seen > 1
    """
        .formatted(
            fixed,
            order,
            formula(List.of(), 3),
            formula(List.of("i", "j"), 2) + " + " + operators(3) + " - " + operators(3),
            early);
  }

  /// Returns the lines of the array `name` over `i`.
  private String entry(String name) {
    List<String> values = Stream.generate(() -> formula(List.of(), 1)).limit(3).toList();
    String other = formula(List.of("i"), 2);
    return switch (random.nextInt(8)) {
      case 0 -> "  %s[i]: {c: '%s', a: '%s', b: 7}\n".formatted(name, values.get(0), values.get(1));
      case 1 -> "  %s[i]: {a: 2, b: top, c: -1}\n".formatted(name);
      case 2 ->
          LABELS.stream()
              .map(label ->
                  "  %s[%s]: %s\n".formatted(name, label, values.get(LABELS.indexOf(label))))
              .collect(Collectors.joining());
      case 3 -> "  %1$s[a]: 2\n  %1$s[b]: %1$s[a] + z\n  %1$s[c]: %1$s[b] * 2\n".formatted(name);
      case 4 -> "  %s[i]: %s\n".formatted(name, pick("x", "w", "S", "[1, z, p]"));
      case 5 -> "  %1$s[i]: if(i == a, 1, %1$s[i - 1] / 2) + %2$s\n".formatted(name, other);
      case 6 -> "  %1$s[i]: %2$s - sum(%1$s[h] for h in 0..2 if h < i)\n".formatted(name, other);
      default -> "  %s[i]: %s\n".formatted(name, other);
    };
  }

  /// @param indices those in scope, each of which starts with the name of its set
  private String formula(List<String> indices, int depth) {
    if (depth == 0) {
      return leaf(indices);
    }
    String a = formula(indices, depth - 1);
    String b = formula(indices, random.nextInt(depth));
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> "(" + a + pick(" + ", " - ", " * ", " - -") + b + ")";
      case 3 ->
          "(" + a + pick(" < ", " <= ", " == ", " != ", " >= ", " > ", " and ", " or ") + b + ")";
      case 4 -> pick("min(", "max(", "max(0, ", "clamp(z, ") + a + ", 99 + abs(" + b + "))";
      case 5 -> "if(" + a + " > 1, " + b + ", " + leaf(indices) + ")";
      case 6 -> pick("(-", "(not ", "floor(", "round(", "cos(", "normal_cdf(") + a + ")";
      case 7 -> "(" + a + pick(" / ", " % ") + "(1 + abs(" + b + ")))";
      case 8 -> pick("((-2) ^ 2 * ", "(-z ^ 2 + ", "((2 ^ z) ^ 2 - ", "((5%) * ") + a + ")";
      case 9 -> "([" + a + ", 4, " + b + "][t % 3])";
      default -> loop(indices, depth);
    };
  }

  /// Returns nested operators whose every operand reads `i`, so that none is printed from its
  /// source.
  private String operators(int depth) {
    if (depth == 0) {
      return pick("x[i]", "y[i, j]", "w[i]", "(i - 0.7)");
    }
    String a = operators(depth - 1);
    String b = operators(depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> "(" + a + pick(" < ", " == ", " and ", " or ") + b + ")";
      case 1 -> pick("(-", "(not ") + a + ")";
      case 2 ->
          "(" + a + pick(" / ", " % ") + pick("(w[i] * w[i])", "(w[i] / 3)", "(w[i] + i)") + ")";
      case 3 -> "(" + a + " ^ " + pick("2", "(w[i] - 1)") + ")";
      default -> "(" + a + pick(" + ", " - ", " * ") + b + ")";
    };
  }

  private String loop(List<String> indices, int depth) {
    String index = "i" + loopCount++;
    List<String> inner = Stream.concat(indices.stream(), Stream.of(index)).toList();
    String range = pick("0..2", "0..2", "1..2", "0..2 step 2", "0..t % 3", "0..n", "ranks");
    // A delay is allowed only in a loop over a complete set.
    String term =
        formula(inner, depth - 1).replace("delay(", range.equals("0..2") ? "delay(" : "lag(");
    return "%s(%s for %s in %s%s)"
        .formatted(
            pick("sum", "sum", "product", "mean", "min", "max", "argmin", "argmax"),
            term,
            index,
            range,
            pick("", "", " if " + index + " < 2 or z > 0"));
  }

  private String leaf(List<String> indices) {
    String i = index(indices, "i", LABELS.get(random.nextInt(3)), 3);
    String j = index(indices, "j", "1", 2);
    return switch (random.nextInt(10)) {
      case 0 -> pick("0", "0.3", "(-1.5)", "(2 * top)", "(horizon - 1)", "sum(w)", i);
      case 1 ->
          pick("sum(x)", "sum(y)", "mean(y)", "sd(x)", "max(S)", "argmin(x)", "sum(y[" + i + "])");
      case 2 ->
          pick(
              "nth(x, " + i + ")",
              "rank(x, " + i + ")",
              "([[1, top], [3, z], [5, 6]][" + i + ", " + j + "])");
      case 3 ->
          "%s(%s, %s)"
              .formatted(
                  pick("lag", "delay"),
                  pick("x[" + i + "]", "y[" + i + ", " + j + "]", "z"),
                  pick("1", "2", "n", "w[" + (indices.contains("i") ? "i" : "b") + "]"));
      case 4 -> pick("lag", "delay") + "(" + pick("order[" + i + "]", "price", "d[b]") + ", 1)";
      default -> reads.get(random.nextInt(reads.size())).formatted(i, j);
    };
  }

  private String index(List<String> indices, String set, String constant, int size) {
    List<String> candidates = indices.stream().filter(index -> index.startsWith(set)).toList();
    String index =
        candidates.isEmpty() ? constant : candidates.get(random.nextInt(candidates.size()));
    return pick(index, index, index, "0", constant, "((" + index + " + t) % " + size + ")", "flag");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
