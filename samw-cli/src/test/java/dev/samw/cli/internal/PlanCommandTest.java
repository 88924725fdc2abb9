package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PlanCommandTest {
  private static final Path SALES = Run.ROOT.resolve("examples/sales-generated.csv");
  private static final List<String> COSTS = List.of("--holding", "1", "--shortage", "9");
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  @TempDir Path directory;

  /// Six periods of 4 give both rules S = 4. The replay then loses 2 units at 9 and keeps 3 at 1.
  /// The final rule has seen the 6 in one period of eight, which is worth covering.
  @Test
  void fitsOnThreeQuartersAndPlansOnAll() throws IOException {
    Path file = write("sales.csv", "sold\n4\n4\n4\n4\n4\n4\n6\n1\n");
    JsonNode item =
        Run.samw("plan", file, COSTS, "--on-hand", 1, "--on-order", 2, "--json")
            .json()
            .at("/items/0");
    assertThat(item.at("/backtest/periods").asInt()).isEqualTo(2);
    assertThat(item.at("/backtest/cost").asDouble()).isEqualTo(10.5);
    assertThat(item.at("/backtest/formula_cost").asDouble()).isEqualTo(10.5);
    assertThat(item.get("policy")).isEqualTo(Run.parse("{\"s\": 5, \"S\": 6}"));
    assertThat(item.get("order_now").asDouble()).isEqualTo(3);
    assertThat(item.get("warnings").toString()).contains("history is short");
  }

  @Tag("reference")
  @Test
  void weekdaysAreListedFromMondayWheneverTheHistoryStarts() throws IOException {
    Path file = daily("date,buns", 3, 31, day -> Integer.toString(10 * (day % 7 + 1)));
    JsonNode item = Run.samw("plan", file, COSTS, "--on-hand", 5, "--json").json().at("/items/0");
    assertThat(item.at("/policy/S")).isEqualTo(Run.parse("[10, 20, 30, 40, 50, 60, 70]"));
    assertThat(item.at("/backtest/cost").asDouble()).isZero();
    assertThat(item.get("order_now").asInt())
        .as("on the Thursday after the last day")
        .isEqualTo(35);
    assertThat(Run.samw("plan", file, COSTS, "--on-hand", 5, "--today", "sat").text())
        .containsPattern("buns +55 ")
        .contains("Saturday", "sold out or closed");
  }

  @Test
  void warnsOfAShiftedLevel() throws IOException {
    Path file =
        daily(
            "date,steady,rising",
            0,
            80,
            day -> (9 + day % 3) + "," + (day < 60 ? 9 + day % 3 : 20));
    JsonNode items = Run.samw("plan", file, "--all", COSTS, "--json").json().get("items");
    assertThat(items.at("/0/warnings")).isEmpty();
    assertThat(items.at("/1/warnings/0").asString())
        .contains("last 20 days sold 20 a day, against 10");
  }

  @Test
  void aTableOfItemsOverridesTheFlagsAndNamesStayText() throws IOException {
    Path sales = daily("date,007,=SUM(A1),bad,plain", 0, 12, day -> "5,5,5,5");
    Path items =
        write(
            "items.csv",
            """
            Item;Lead time;Pack;On hand;On order;Backorders;Colour
            007;2;;4;5;no;red
            =sum(a1);;2,5;-1;;yes;
            bad;1,5;;;;;
            gone;1;;;;;
            """);
    Path table = directory.resolve("plan.csv");
    JsonNode plan =
        Run.samw("plan", sales, "--all", COSTS, "--items", items, "--table", table, "--json")
            .json();
    assertThat(plan.at("/skipped/0/reason").asString()).contains("items.csv:4: lead_time", "1.5");
    assertThat(plan.get("warnings").toString()).contains("'Colour'", "'gone'", "'plain'");
    assertThat(plan.at("/items/1/order_now").asDouble()).isEqualTo(7.5);
    List<String> rows = Files.readAllLines(table);
    assertThat(rows).hasSize(5);
    assertThat(rows.get(1)).startsWith("\"007\",,14,15,0,1,9,6,12,");
    assertThat(rows.get(2)).matches("\"?'=SUM\\(A1\\).*");
    assertThat(rows.get(4)).startsWith("bad,").contains("Not planned");
  }

  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "bread, --shelf-life 2 --waste 1 --seed 7",
    "bread, --setup 30",
    "yeast, --setup 30 --lead-time 2 --backorders --tolerance 0.5%",
    "flour, --pack 2.5 --lead-time 1"
  })
  void thePrintedModelSolvesToTheSameRule(String item, String flags) throws IOException {
    Path json = directory.resolve("plan.json");
    String model =
        Run.samw(
                "plan",
                SALES,
                "--column",
                item,
                COSTS,
                List.of(flags.split(" ")),
                "--print-model",
                "--out",
                json)
            .text();
    List<String> command = List.of(model.lines().findFirst().orElseThrow().split(" "));
    assertThat(command).startsWith("#", "samw", "solve", "model.yaml");
    JsonNode solved =
        Run.samw("solve", write("model.yaml", model), command.subList(4, command.size()), "--json")
            .json();
    JsonNode planned = Run.parse(Files.readString(json)).at("/items/0/policy");
    assertThat(solved.at("/policy/S")).isEqualTo(planned.get("S"));
    if (flags.contains("--setup")) {
      assertThat(solved.get("policy")).isEqualTo(planned);
    }
  }

  @Test
  void thePrintedModelOfAPlainItemSolvesToTheSameRule() throws IOException {
    thePrintedModelSolvesToTheSameRule("yeast", "--lead-time 1");
  }

  /// The levels are those that version 0.1.0 printed.
  @Test
  @Tag("reference")
  void fixedLevelsAreThoseOfTheFirstRelease() {
    Path items = SALES.resolveSibling("items-generated.csv");
    JsonNode plan = Run.samw("plan", SALES, "--items", items, "--rule=fixed", "--json").json();
    assertThat(plan.at("/items/0/policy/S")).isEqualTo(Run.parse("[32, 29, 32, 37, 63, 58, 24]"));
    assertThat(plan.at("/items/1/policy")).isEqualTo(Run.parse("{\"s\": 34.3, \"S\": 112.3}"));
    assertThat(plan.at("/items/2/policy")).isEqualTo(Run.parse("{\"s\": 7, \"S\": 18}"));
  }

  @Test
  void anyNameStaysTextInTheModel() throws IOException {
    String name = "a\\\" #: [é] 😀";
    Path file = write("sales.csv", "\"" + name.replace("\"", "\"\"") + "\"\n1\n2\n");
    Path model = write("model.yaml", Run.samw("plan", file, COSTS, "--print-model").text());
    assertThat(Run.samw("check", model, "--json").json().at("/model/name").asString())
        .isEqualTo(name);
  }

  @Test
  @Tag("reference")
  void theFoundShortageCostRepeatsTheRuleAtAnyThreadCount() throws IOException {
    Path file = daily("date,a,b", 0, 40, day -> day % 5 + "," + day % 11);
    List<Object> plan = List.of("plan", file, "--holding", 1, "--json");
    JsonNode both = Run.samw(plan, "--all", "--fill-rate", "95%", "--threads", 7).json();
    assertThat(Run.samw(plan, "--all", "--fill-rate", "0.95", "--threads", 1, "--scalar").json())
        .isEqualTo(both);
    JsonNode item = both.at("/items/1");
    assertThat(item.get("fill_rate").asDouble()).isGreaterThanOrEqualTo(0.95);
    assertThat(Run.samw(plan, "--only", "b", "--fill-rate", "95%").json().at("/items/0"))
        .isEqualTo(item);
    JsonNode priced =
        Run.samw(plan, "--only", "b", "--shortage", item.get("shortage")).json().at("/items/0");
    for (String field : List.of("/policy", "/value", "/fill_rate", "/backtest/cost")) {
      assertThat(priced.at(field)).isEqualTo(item.at(field));
    }
  }

  @Test
  void theTimeLimitListsWhatItLeft() {
    JsonNode plan = Run.samw("plan", SALES, "--all", COSTS, "--time-limit", "1ms", "--json").json();
    assertThat(plan.get("stopped").asString()).isEqualTo("time");
    assertThat(plan.at("/skipped/0/reason").asString()).contains("--time-limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--all --shortage 9|Give --holding",
        "--all --holding 1|Give --shortage",
        "--all --holding 1 --shortage 9 --fill-rate 95%|not both",
        "--all --holding 1 --fill-rate 95|such as 95%",
        "--all --holding -1 --shortage 9|--holding cannot be -1",
        "--all --holding 0 --shortage 9|more stock is always better",
        "--all --holding 1 --shortage 9 --shelf-life 2|needs --waste",
        "--all --holding 1 --shortage 9 --waste 2|no effect without --shelf-life",
        "--all --holding 1 --shortage 9 --lead-time 1.5|integer number of periods",
        "--all --holding 1 --shortage 9 --print-model|--only ITEM",
        "--all --holding 1 --shortage 9 --on-hand 3|--items FILE",
        "--all --holding 1 --shortage 9 --pack 1e9|5,000 periods",
        "--holding 1 --shortage 9|are 'bread', 'flour', 'yeast'",
        "--column bred --holding 1 --shortage 9|Did you mean 'bread'?"
      })
  void anErrorNamesItsRemedy(String flags, String message) {
    assertThat(Run.samw("plan", SALES, List.of(flags.split(" "))).error()).contains(message);
  }

  @Test
  void neverWritesOverTheSales() throws IOException {
    Path file = write("sales.csv", "sold\n1\n2\n");
    assertThat(Run.samw("plan", file, COSTS, "--table", file).error()).contains("would replace");
  }

  /// Each of 100 items sells 1 unit 10 times a day, every sale at a distinct time.
  @Test
  @Tag("reference")
  void readsAMillionSalesWithin512Megabytes() throws IOException, InterruptedException {
    Path file = directory.resolve("sales.csv");
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("time,item,qty\n");
      for (int day = 0; day < 1000; day++) {
        String date = MONDAY.plusDays(day) + " 10:";
        for (int sale = 0; sale < 1000; sale++) {
          out.write(
              date + (10 + sale / 50) + ":" + (10 + sale % 50) + ",item " + sale % 100 + ",1\n");
        }
      }
    }
    List<String> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx384m",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    Path json = directory.resolve("plan.json");
    Process process =
        new ProcessBuilder(
                Run.words(
                    java,
                    "plan",
                    file,
                    "--item",
                    "item",
                    "--quantity",
                    "qty",
                    "--only",
                    "item 7",
                    COSTS,
                    "--scalar",
                    "--json"))
            .redirectErrorStream(true)
            .redirectOutput(json.toFile())
            .start();
    assertThat(process.waitFor()).isZero();
    JsonNode item = Run.parse(Files.readString(json)).at("/items/0");
    assertThat(item.get("periods").asInt()).isEqualTo(1000);
    assertThat(item.at("/policy/S").asInt()).isEqualTo(10);
  }

  /// The formula's 86.8 was computed apart from this code.
  @Test
  @Tag("reference")
  void beatsTheFormulaInARestaurant() {
    List<String> columns =
        Stream.of("calamari", "fish", "shrimp", "chicken", "koefte", "lamb", "steak")
            .map(name -> "--column=" + name)
            .toList();
    JsonNode total =
        Run.samw(
                "plan",
                Run.shared("data/restaurant.csv"),
                columns,
                "--holding=0.3",
                "--shortage=9",
                "--shelf-life=2",
                "--waste=4",
                "--json")
            .json()
            .get("backtest");
    assertThat(total.get("formula_cost").asDouble()).isCloseTo(86.8, within(0.05));
    assertThat(total.get("cost").asDouble()).isLessThanOrEqualTo(72);
    assertThat(total.get("plan_cost").asDouble())
        .isLessThan(total.get("cost").asDouble())
        .isLessThan(total.get("smoothing_cost").asDouble());
  }

  private Path daily(String header, int from, int to, IntFunction<String> cells)
      throws IOException {
    return write(
        "sales.csv",
        IntStream.range(from, to)
            .mapToObj(day -> MONDAY.plusDays(day) + "," + cells.apply(day) + "\n")
            .collect(Collectors.joining("", header + "\n", "")));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
