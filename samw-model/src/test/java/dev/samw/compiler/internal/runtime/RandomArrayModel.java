package dev.samw.compiler.internal.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A model with arrays, loops, random ends, delays, joint draws and outcomes. It can be written as
/// it is, or as a twin that has a scalar name for each element and no loop.
final class RandomArrayModel {
  /// An expression. It takes the value of each index where it is written out, and otherwise null.
  private interface Text {
    String at(@Nullable Map<String, Integer> indices);
  }

  private record Name(String word, List<String> sets) {}

  private record Line(Name name, Text value) {}

  private final SplittableRandom random;
  private final Map<String, Integer> sizes = new LinkedHashMap<>();
  private final Map<String, List<Line>> sections = new LinkedHashMap<>();
  private final Map<String, Text> singles = new LinkedHashMap<>();
  private final List<Name> visible = new ArrayList<>();
  private final List<Name> variables = new ArrayList<>();
  private final StringBuilder common = new StringBuilder();
  private final boolean reckless;
  private final boolean ends;
  private boolean inPeriod;
  private boolean mayDelay;
  private int loops;

  RandomArrayModel(long seed) {
    random = new SplittableRandom(seed);
    reckless = random.nextInt(5) == 0;
    ends = random.nextInt(3) == 0;
    sizes.put("i", 1 + random.nextInt(5));
    sizes.put("j", 2 + random.nextInt(2));
    int horizon = 1 + random.nextInt(ends ? 30 : 9);
    common.append(
        "horizon: "
            + horizon
            + "\nwarmup: "
            + (random.nextBoolean() ? 0 : random.nextInt(horizon)));
    common.append(
        "\naverage: " + (!ends && random.nextBoolean()) + "\ndiscount: " + pick("1", "0.9") + "\n");
    add("constants", new Name("w", List.of("i")), at -> "1 + " + formatIndex(at, "i") + " * 7 % 3");
    add("policy", new Name("n", List.of()), at -> "0..5");
    add("policy", new Name("p", List.of("i")), at -> "-1..2 step 0.5");
    add("policy", new Name("m", List.of("j", "i")), at -> "[0, 1, 2.5]");
    List<Name> states = createNames("x", 1 + random.nextInt(3));
    Map<Name, Text> starts = new LinkedHashMap<>();
    states.forEach(
        x -> starts.put(x, random.nextInt(4) == 0 ? writeDraw(x.sets) : writeTerm(x.sets, 1)));
    starts.forEach((x, start) -> add("state", x, start));
    variables.addAll(states);
    singles.put("terminal", writeTerm(List.of(), 2));
    Text last = writeTerm(List.of(), 1);
    visible.add(new Name("t", List.of()));
    if (ends) {
      singles.put("until", join("", writeTerm(List.of(), 2), " > 3 + 9 * (t < 3)"));
    }
    inPeriod = true;
    definePeriod();
    List<Text> parts = new ArrayList<>(List.of(writeTerm(List.of(), 2)));
    variables.forEach(name -> parts.add(sumOf(name)));
    singles.put(
        "minimize",
        at -> parts.stream().map(part -> part.at(at)).collect(Collectors.joining(" + ")));
    states.forEach(x ->
        sections
            .computeIfAbsent("next", key -> new ArrayList<>())
            .add(new Line(x, join("min(50, max(-50, ", writeTerm(x.sets, 2), "))"))));
    defineOutcomes(last);
  }

  private void definePeriod() {
    if (random.nextBoolean()) {
      define("random", new Name("seen", List.of()), writeDraw(List.of()));
      common.append("observed: [seen]\n");
    }
    createNames("a", random.nextInt(3)).forEach(a -> define("action", a, writeStep(a)));
    createNames("d", random.nextInt(3)).forEach(d -> define("random", d, writeDraw(d.sets)));
    if (random.nextInt(3) == 0) {
      define("random", new Name("y", List.of()), writeDraw(List.of()));
      define("random", new Name("z", List.of()), at -> "normal(1, 2)");
      common.append("correlation: [[y, z, -0.4]]\n");
    }
    mayDelay = true;
    createNames("v", random.nextInt(4)).forEach(v -> define("let", v, writeStep(v)));
    mayDelay = false;
  }

  private void defineOutcomes(Text last) {
    Name array = variables.get(random.nextInt(variables.size()));
    Text local = read(array, array.sets, false);
    Text each = join(pick("total(", "highest(", "lowest("), local, ")");
    List<Line> outcomes =
        new ArrayList<>(
            List.of(
                new Line(new Name("o", array.sets), each),
                new Line(
                    new Name("f", List.of()),
                    join("final(", sumOf(variables.get(0)), " + ", last, ")"))));
    outcomes.add(
        new Line(new Name("e", List.of()), join("probability(ever(", sumOf(array), " > 2))")));
    if (!ends) {
      outcomes.add(new Line(new Name("s[t]", List.of()), sumOf(array)));
    }
    sections.put("outcomes", outcomes.subList(random.nextInt(2), outcomes.size()));
    singles.put("track", at -> at == null ? "[" + array.word + "]" : "[]");
  }

  /// Returns the model with its arrays.
  String text() {
    StringBuilder text = new StringBuilder(common).append("sets:\n");
    sizes.forEach((set, size) -> text.append("  " + set + ": 0.." + (size - 1) + "\n"));
    sections.forEach((key, lines) -> {
      text.append(key + ":\n");
      for (Line line : lines) {
        String sets = line.name.sets.isEmpty() ? "" : line.name.sets.toString();
        text.append("  " + line.name.word + sets + ": " + line.value.at(null) + "\n");
      }
    });
    singles.forEach((key, value) -> text.append(key + ": " + value.at(null) + "\n"));
    return text.toString();
  }

  /// Returns the twin, with no outcomes, in which the element `d[1, 2]` is `d_1_2`.
  String writtenOut() {
    StringBuilder text = new StringBuilder(common);
    sections.forEach((key, lines) -> {
      if (!key.equals("outcomes")) {
        text.append(key + ":\n");
        for (Line line : lines) {
          for (Map<String, Integer> at : listElements(line.name.sets, Map.of())) {
            text.append(
                "  "
                    + read(line.name, line.name.sets, false).at(at)
                    + ": "
                    + line.value.at(at)
                    + "\n");
          }
        }
      }
    });
    singles.forEach((key, value) -> text.append(key + ": " + value.at(Map.of()) + "\n"));
    return text.toString();
  }

  private List<Map<String, Integer>> listElements(
      List<String> indices, Map<String, Integer> bound) {
    if (indices.isEmpty()) {
      return List.of(bound);
    }
    return IntStream.range(0, getSize(indices.get(0)))
        .boxed()
        .flatMap(k ->
            listElements(indices.subList(1, indices.size()), with(bound, indices.get(0), k))
                .stream())
        .toList();
  }

  private List<Name> createNames(String prefix, int count) {
    List<List<String>> shapes =
        List.of(List.of(), List.of("i"), List.of("i"), List.of("j"), List.of("i", "j"));
    return IntStream.range(0, count)
        .mapToObj(k -> new Name(prefix + k, shapes.get(random.nextInt(shapes.size()))))
        .toList();
  }

  private void add(String section, Name name, Text value) {
    sections.computeIfAbsent(section, key -> new ArrayList<>()).add(new Line(name, value));
    visible.add(name);
  }

  private void define(String section, Name name, Text value) {
    add(section, name, value);
    variables.add(name);
  }

  /// Returns a formula, which for some arrays reads their earlier elements.
  private Text writeStep(Name name) {
    Text rest = writeTerm(name.sets, 2);
    if (name.sets.isEmpty() || random.nextInt(3) > 0) {
      return rest;
    }
    String first = name.sets.get(0);
    String inner = first + loops++;
    List<String> indices = new ArrayList<>(name.sets);
    indices.set(0, inner);
    Text earlier = read(name, indices, false);
    Text previous =
        at ->
            at == null
                ? earlier.at(null).replace(inner, first + " - 1")
                : earlier.at(with(at, inner, at.get(first) - 1));
    Text other = writeTerm(name.sets, 1);
    Text used =
        switch (random.nextInt(4)) {
          case 0 -> join("max(0, ", previous, " - ", other, ")");
          case 1 -> join("sin(", previous, ") + 2 / (1 + abs(", previous, "))");
          case 2 ->
              reduce(
                  pick("max", "mean"),
                  inner,
                  at -> at == null ? "0.." + first + " - 1" : "" + at.get(first),
                  earlier,
                  null);
          default -> previous;
        };
    return at ->
        at == null
            ? "if(" + first + " == 0, 1, " + used.at(null) + ") + " + rest.at(null)
            : "(" + (at.get(first) == 0 ? "1" : used.at(at)) + ") + " + rest.at(at);
  }

  private Text writeTerm(List<String> indices, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return writeLeaf(indices);
    }
    if (random.nextInt(4) == 0 && indices.size() < 3) {
      return writeLoop(indices, depth);
    }
    Text a = writeTerm(indices, depth - 1);
    Text b = writeTerm(indices, depth - 1);
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> join("(", a, pick(" + ", " - ", " * "), b, ")");
      case 3 -> join("(", a, pick(" < ", " == ", " >= ", " or "), b, ")");
      case 4 -> join(pick("min(", "max("), a, ", ", b, ")");
      case 5 -> join("if(", a, " > 1, ", b, ", ", writeTerm(indices, depth - 1), ")");
      case 6 -> join(pick("floor(", "max(0, ", "cos(", "normal_cdf("), a, ")");
      case 7 ->
          reckless
              ? join("(", b, " / ", a, ")")
              : join("if(", a, " != 0, ", b, pick(" / ", " % "), a, ", 1)");
      case 8 ->
          join(pick("exp(-abs(", "log(1 + abs(", "lgamma(1 + abs(", "erlang_c(3, abs("), a, "))");
      default -> join("(", a, pick(" % 3", " % 2.5", " / 4"), ")");
    };
  }

  private Text writeLoop(List<String> indices, int depth) {
    String set = pick("i", "j");
    String inner = set + loops++;
    List<String> more = Stream.concat(indices.stream(), Stream.of(inner)).toList();
    // The twin cannot have a delay that only some terms of a loop evaluate.
    boolean delays = mayDelay;
    mayDelay = false;
    Text value = writeTerm(more, depth - 1);
    Text filter =
        random.nextInt(3) == 0
            ? join("", writeTerm(more, 0), " < 2 or ", (Text) at -> formatIndex(at, inner), " == 0")
            : null;
    mayDelay = delays;
    String outer = indices.stream().filter(index -> index.startsWith(set)).findFirst().orElse(null);
    Text range =
        outer != null && random.nextBoolean()
            ? at -> at == null ? "0.." + outer : "" + (at.get(outer) + 1)
            : at -> at == null ? "0.." + (getSize(set) - 1) : "" + getSize(set);
    return reduce(
        pick("sum", "sum", "product", "mean", "min", "max", "argmin", "argmax"),
        inner,
        range,
        value,
        filter);
  }

  /// Takes a range that is written out as the number of its indices. A filter passes the first.
  private Text reduce(
      String function, String index, Text range, Text value, @Nullable Text filter) {
    return at -> {
      if (at == null) {
        return function
            + "("
            + value.at(null)
            + " for "
            + index
            + " in "
            + range.at(null)
            + (filter == null ? "" : " if " + filter.at(null))
            + ")";
      }
      List<Map<String, Integer>> each =
          IntStream.range(0, Integer.parseInt(range.at(at)))
              .mapToObj(k -> with(at, index, k))
              .toList();
      BiFunction<Text, String, List<String>> terms =
          (term, otherwise) ->
              each.stream()
                  .map(k ->
                      filter == null
                          ? "(" + term.at(k) + ")"
                          : "if(" + filter.at(k) + ", " + term.at(k) + ", " + otherwise + ")")
                  .toList();
      String sum = "(" + String.join(" + ", terms.apply(value, "0")) + ")";
      String first = value.at(each.get(0));
      String best =
          function.replace("arg", "")
              + "("
              + first
              + ", "
              + String.join(", ", terms.apply(value, first))
              + ")";
      return switch (function) {
        case "sum" -> sum;
        case "product" -> "(" + String.join(" * ", terms.apply(value, "1")) + ")";
        case "mean" -> "(" + sum + " / (" + String.join(" + ", terms.apply(k -> "1", "0")) + "))";
        case "min", "max" -> best;
        default ->
            "min(99, "
                + String.join(
                    ", ",
                    terms.apply(
                        k ->
                            "if("
                                + value.at(k)
                                + " == "
                                + best
                                + ", "
                                + formatIndex(k, index)
                                + ", 99)",
                        "99"))
                + ")";
      };
    };
  }

  private Text sumOf(Name name) {
    List<String> indices = name.sets.stream().map(set -> set + loops++).toList();
    Text sum = read(name, indices, false);
    for (String index : indices) {
      sum =
          reduce(
              "sum",
              index,
              at -> at == null ? "0.." + (getSize(index) - 1) : "" + getSize(index),
              sum,
              null);
    }
    return sum;
  }

  private Text writeLeaf(List<String> indices) {
    int kind = random.nextInt(10);
    if (kind == 0 || (kind == 1 && indices.isEmpty())) {
      return join(pick("0", "1", "2", "0.3", "(-1.5)"));
    }
    if (kind == 1) {
      String index = indices.get(random.nextInt(indices.size()));
      return at -> formatIndex(at, index);
    }
    if (kind <= 3 && inPeriod) {
      Name name = variables.get(random.nextInt(variables.size()));
      Text element = read(name, indices, false);
      Text weight = read(visible.get(0), indices, false);
      if (mayDelay && random.nextBoolean()) {
        Text drawn =
            join(
                "min(6, floor(abs(",
                read(variables.get(random.nextInt(variables.size())), indices, false),
                ")))");
        return join(
            "delay(", element, ", ", List.of(drawn, weight, join("n")).get(random.nextInt(3)), ")");
      }
      return join(
          "lag(",
          element,
          ", ",
          random.nextInt(3) == 0 ? weight : join(pick("1", "2", "5", "n + 1")),
          ")");
    }
    int from = random.nextBoolean() ? 0 : visible.size() / 2;
    return read(visible.get(from + random.nextInt(visible.size() - from)), indices, true);
  }

  /// Reads a name at indices that are in force, at constant ones or, if `freely`, at any.
  private Text read(Name name, List<String> indices, boolean freely) {
    if (name.sets.isEmpty()) {
      return at -> name.word;
    }
    List<Text> positions = new ArrayList<>();
    for (String set : name.sets) {
      List<String> fitting = indices.stream().filter(index -> index.startsWith(set)).toList();
      String local = fitting.isEmpty() ? null : fitting.get(fitting.size() - 1);
      Text position =
          local == null ? join("" + random.nextInt(getSize(set))) : at -> formatIndex(at, local);
      int kind = freely ? random.nextInt(8) : -1;
      switch (kind) {
        case 0 ->
            position =
                join(
                    "(",
                    position,
                    pick(" + 1", " + n", inPeriod ? " + t" : " + 2"),
                    ") % " + getSize(set));
        case 1 -> {
          Text any = read(visible.get(random.nextInt(visible.size())), indices, false);
          position =
              join(
                  "min("
                      + (getSize(set) - (reckless && random.nextInt(4) == 0 ? 0 : 1))
                      + ", floor(abs(",
                  any,
                  ")))");
        }
        case 2 -> position = join(getSize(set) - 1 + " - ", position);
        default -> {}
      }
      positions.add(position);
    }
    return at ->
        at == null
            ? name.word + positions.stream().map(position -> position.at(null)).toList()
            : writeElement(name, name.word, positions, at);
  }

  /// Writes out an element as its name, or as a choice from a list of names.
  private String writeElement(
      Name name, String prefix, List<Text> positions, Map<String, Integer> at) {
    if (positions.isEmpty()) {
      return prefix;
    }
    String position = positions.get(0).at(at);
    List<Text> rest = positions.subList(1, positions.size());
    if (position.matches("\\d")) {
      return writeElement(name, prefix + "_" + position, rest, at);
    }
    int size = getSize(name.sets.get(name.sets.size() - positions.size()));
    return "("
        + IntStream.range(0, size)
            .mapToObj(k -> writeElement(name, prefix + "_" + k, rest, at))
            .toList()
        + "["
        + position
        + "])";
  }

  private Text writeDraw(List<String> indices) {
    Text size =
        List.of(
                join("2"),
                read(visible.get(0), indices, false),
                join("min(4, 0.5 + abs(", writeTerm(indices, 1), "))"))
            .get(random.nextInt(3));
    return switch (random.nextInt(6)) {
      case 0, 1 -> join("poisson(", size, inPeriod && random.nextBoolean() ? " + t % 2)" : ")");
      case 2 ->
          join(pick("normal(1, ", "lognormal(0, 0.1 * ", "gumbel(0, ", "uniform(0, "), size, ")");
      case 3 -> join(pick("exponential(", "geometric(", "bernoulli(0.2 * "), size, ")");
      case 4 -> join(pick("gamma(", "weibull(", "beta(", "pareto(2 + "), size, ", 2)");
      default -> join(pick("choice([1, 2, 5])", "choice([0, 1], [3, 1])"));
    };
  }

  /// An index is named after its set.
  private int getSize(String index) {
    return sizes.get(index.substring(0, 1));
  }

  private static String formatIndex(@Nullable Map<String, Integer> at, String index) {
    return at == null ? index : at.get(index).toString();
  }

  private static Map<String, Integer> with(Map<String, Integer> at, String index, int value) {
    Map<String, Integer> more = new HashMap<>(at);
    more.put(index, value);
    return more;
  }

  private static Text join(Object... parts) {
    return at ->
        Arrays.stream(parts)
            .map(part -> part instanceof Text text ? text.at(at) : part.toString())
            .collect(Collectors.joining());
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
