package dev.samw.compiler.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// Writes a model that uses any part of the language, and sometimes has a run-time error.
public final class RandomModel {
  private final SplittableRandom random;
  private final StringBuilder text = new StringBuilder();
  private final List<String> visible = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();
  private final boolean reckless;
  private boolean inPeriod;

  private RandomModel(long seed) {
    random = new SplittableRandom(seed);
    reckless = random.nextInt(3) == 0;
  }

  public static String write(long seed) {
    return new RandomModel(seed).write();
  }

  private String write() {
    int horizon = 1 + random.nextInt(12);
    int scale = random.nextInt(6) == 0 ? 12 : 3;
    List<String> states = createNames("x", random.nextInt(scale + 1));
    List<String> actions = createNames("a", random.nextInt(3));
    List<String> draws = createNames("d", random.nextInt(4));
    List<String> steps = createNames("v", random.nextInt(2 * scale));
    List.of(states, actions, draws, steps).forEach(variables::addAll);
    writeLine("horizon: " + horizon);
    writeLine("warmup: " + (random.nextBoolean() ? 0 : random.nextInt(horizon)));
    writeLine("average: " + random.nextBoolean());
    writeLine("discount: " + pick("1", "0.9"));
    writeLine("constants: {few: [1, 0.5, 4], many: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8]}");
    writeLine("policy:\n  p: -1..2 step 0.5\n  n: 0..5\n  q[t]: 1..3\n  c[t % 3]: [0, 2.5, 7]");
    List<String> parameters = List.of("p", "n", "q", "c");
    visible.addAll(parameters);
    writeSection(
        "state",
        states,
        () -> random.nextInt(4) == 0 ? writeDraw() : pick("0", "2", writeTerm(1)),
        false);
    visible.addAll(states);
    String terminal = writeTerm(2);
    visible.add("t");
    inPeriod = true;
    writeSection("action", actions, () -> writeTerm(2), true);
    writeSection("random", draws, this::writeDraw, true);
    writeSection("let", steps, () -> writeTerm(2), true);
    writeLine(
        pick("minimize", "maximize") + ": " + writeTerm(2) + " + " + String.join(" + ", visible));
    writeSection(
        "next",
        states.stream().filter(x -> random.nextInt(5) > 0).toList(),
        () -> writeTerm(2),
        false);
    writeLine("terminal: " + terminal);
    writeLine("track: " + variables.stream().filter(x -> random.nextInt(4) == 0).toList());
    return text.toString();
  }

  private static List<String> createNames(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  private void writeSection(
      String key, List<String> names, Supplier<String> value, boolean defines) {
    if (!names.isEmpty()) {
      writeLine(key + ":");
    }
    for (String name : names) {
      writeLine("  " + name + ": " + value.get());
      if (defines) {
        visible.add(name);
      }
    }
  }

  private String writeTerm(int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return writeLeaf();
    }
    String a = writeTerm(depth - 1);
    String b = writeTerm(depth - 1);
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> "(" + a + pick(" + ", " - ", " * ") + b + ")";
      case 3 ->
          "(" + a + pick(" < ", " <= ", " == ", " != ", " >= ", " > ", " and ", " or ") + b + ")";
      case 4 -> pick("min(", "max(") + a + ", " + b + ")";
      case 5 -> pick("min(0, ", "max(0, ") + a + ")";
      case 6 -> "if(" + a + ", " + b + ", " + writeTerm(depth - 1) + ")";
      case 7 -> pick("abs(", "floor(", "ceil(", "round(", "sin(", "cos(", "(-", "(not ") + a + ")";
      case 8 -> writeGuarded(b + " != 0", a + pick(" / ", " % ") + b);
      case 9 ->
          writeGuarded(
              a + " > 0",
              pick(
                  "log(" + a + ")",
                  "log(1e-300) - log(min(1, " + a + ") * 1e-310 + 5e-324)",
                  a + " ^ 1.5",
                  "sqrt(" + a + ")",
                  a + " ^ 0.5"));
      case 10 ->
          writeGuarded(
              "abs(" + a + ") < 3",
              pick("exp(" + a + ")", a + pick(" ^ 2", " ^ 3", " ^ 9"), "2.5 ^ " + a));
      case 11 -> pick("few", "many", "[p, 2, " + b + "]") + "[" + writeIndex(a) + "]";
      case 12 -> "(" + a + " != 0 and " + b + " / " + a + " > 1)";
      default -> reckless ? "(" + a + " * 1e200)" : "(" + a + " / 4)";
    };
  }

  private String writeGuarded(String condition, String value) {
    boolean bare = reckless && random.nextInt(4) == 0;
    return bare ? "(" + value + ")" : "if(" + condition + ", " + value + ", 1)";
  }

  private String writeIndex(String term) {
    boolean bare = reckless && random.nextInt(6) == 0;
    return bare ? term : pick("(" + term + " > 1) + (p > 0)", "min(2, floor(abs(" + term + ")))");
  }

  private String writeLeaf() {
    int kind = random.nextInt(8);
    if (kind == 0) {
      return pick("0", "1", "2", "0.3", "2.5", "(-1.5)");
    }
    if (kind == 1 && inPeriod && !variables.isEmpty()) {
      String name = pick(variables.toArray(new String[0]));
      boolean now = visible.contains(name) && random.nextBoolean();
      String lag = now ? pick("0", "n", "q - 1") : pick("1", "2", "5", "40", "n + 1", "q", "q + n");
      return "lag(" + name + ", " + lag + ")";
    }
    // Late names are favoured, so that chains form and some of them read no parameter.
    int from = random.nextBoolean() ? 0 : visible.size() / 2;
    return visible.get(from + random.nextInt(visible.size() - from));
  }

  private String writeDraw() {
    String any = writeArgument();
    String size = writeBounded(writeArgument(), 6);
    String probability = writeBounded(writeArgument(), 1);
    return switch (random.nextInt(19)) {
      case 0 -> call("uniform", any, any + " + " + size);
      case 1 -> call("integer", "-2", "floor(" + size + ")");
      case 2 -> call("normal", any, size);
      case 3 -> call("lognormal", probability, writeBounded(writeArgument(), 1));
      case 4 -> call("exponential", size);
      case 5 -> call("gamma", "0.5 + " + probability, size);
      case 6 -> call("weibull", "0.5 + " + probability, size);
      case 7 -> call("triangular", "0", probability, "1 + " + size);
      case 8 -> call("bernoulli", probability);
      case 9 -> call("binomial", "ceil(" + size + ")", probability);
      case 10 -> call("poisson", size);
      case 11 -> call("negbinomial", "0.5 + " + probability, "2 + " + size);
      case 12 -> call("choice", pick("many", "few, [1, 0, 3]", "[-1, 0, 2]"));
      case 13 -> call("choice", "[" + any + ", 1, 5]");
      case 14 -> call("choice", "few", "[" + probability + ", 0.25, " + size + "]");
      case 15 -> call(pick("beta", "pareto"), "2 + " + probability, "0.5 + " + size);
      case 16 -> call(pick("geometric", "student"), "3 + " + size);
      case 17 ->
          random.nextBoolean()
              ? call("gumbel", any, size)
              : call("pert", "0", probability, "1 + " + size);
      default -> inPeriod ? call("seasonal", "many", "5") : call("poisson", "3");
    };
  }

  private String writeArgument() {
    return pick(
        "0.75",
        inPeriod ? "(t / 7)" : "p",
        "few[(" + writeLeaf() + " > 1) + (n > 2)]",
        writeTerm(1));
  }

  private String writeBounded(String term, int max) {
    return reckless && random.nextInt(8) == 0 ? term : "min(" + max + ", abs(" + term + "))";
  }

  private static String call(String name, String... arguments) {
    return List.of(arguments).stream().collect(Collectors.joining(", ", name + "(", ")"));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private void writeLine(String line) {
    text.append(line).append('\n');
  }
}
