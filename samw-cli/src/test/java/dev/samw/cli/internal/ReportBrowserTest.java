package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.StopReason;
import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.Recommendation;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.order.OrderReplay;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.plan.internal.rule.RuleReplay;
import dev.samw.plan.internal.sales.ReviewPeriod;
import dev.samw.plan.internal.sales.Timeline;
import dev.samw.report.internal.document.PageInputs;
import dev.samw.report.internal.format.CliSettingFormatter;
import dev.samw.report.internal.result.PlanReport;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// Opens each kind of report as its reader would, and holds it against the JSON of the same run.
class ReportBrowserTest {
  private static final String MARKUP = "</script><b>";
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(,\\d{3})*(\\.\\d+)?(?![\\d.]*%)");
  private static Browser browser;

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void solve() throws IOException {
    String text =
        """
        name: "%s"
        horizon: 20
        state: {stock: 0}
        policy: {s: 0..9, S: 1..24}
        where: s < S
        action:
          order: if(stock <= s, S - stock, 0)
        random: {demand: poisson(4)}
        let: {left: stock + order - demand}
        minimize: if(order > 0, 20, 0) + max(0, left) + 9 * max(0, -left)
        next: {stock: left}
        track: [order]
        """
            .formatted(MARKUP);
    Path model = Files.writeString(directory.resolve("model.yaml"), text);
    JsonNode json = open("solve", model, "--first-paths", 512, "--seed", 7);

    assertThat(browser.getTitle()).isEqualTo(MARKUP);
    assertThat(browser.readTexts("h1")).containsExactly(MARKUP);
    assertThat(browser.readTexts("pre.model")).containsExactly(text);
    assertThat(browser.readTexts("b")).isEmpty();
    assertThat(browser.readTexts("pre.command").get(0)).contains("samw solve", "--seed 7");
    assertThat(browser.readTexts("figure h3"))
        .contains(
            "Changing s",
            "Changing S",
            "Extra cost when s and S both change",
            "Histogram over sample paths",
            "order over time",
            "stock over time",
            "Surviving policies");

    assertShows(".values", json, "/policy/s", "/policy/S");
    assertShows(".answer", json, "/value/mean", "/value/low", "/value/high");
    assertThat(browser.readTexts(".answer + p").getFirst()).startsWith("Optimality gap");
    assertShows(".tile:first-child", json, "/value/mean", "/value/low", "/value/high");
    assertShows(".tile:nth-child(2)", json, "/gap/bound", "/gap/tolerance");
    assertShows(".tile:last-child", json, "/policies", "/work/paths");
    assertShows(".track tbody", json, "/track/order/mean", "/track/order/low", "/track/order/high");
    assertDrawn("Changing S", ".chosen", "x", json.at("/policy/S"));
    assertDrawn("Changing S", ".chosen", "y", json.at("/value/mean"));
    assertDrawn("Extra cost when s and S both change", ".chosen", "x", json.at("/policy/s"));
    assertDrawn("Extra cost when s and S both change", ".chosen", "y", json.at("/policy/S"));
    assertDrawn("Histogram over sample paths", ".guide", "x", json.at("/value/mean"));
  }

  @Test
  void constraints() throws IOException {
    Path shop = Files.writeString(directory.resolve("shop.yaml"), WhatIfTest.SHOP);
    JsonNode json = open("solve", shop, "--first-paths", 256);
    assertShows(
        ".constraints tbody",
        json,
        "/limits/0/bound",
        "/limits/0/value/mean",
        "/limits/0/value/low",
        "/limits/0/value/high");
    assertThat(browser.readTexts(".legend li")).contains("Violates a constraint");
    assertThat(browser.readTexts("figure p").get(0)).doesNotContain("does better");
  }

  @Test
  void vary() throws IOException {
    Path shop = Files.writeString(directory.resolve("shop.yaml"), WhatIfTest.SHOP);
    JsonNode runs =
        open("solve", shop, "--first-paths", 256, "--vary", "target=70%,80%,90%").get("runs");
    assertDrawn(
        "Expected cost by target",
        ".dot",
        "y",
        runs.at("/0/value/mean"),
        runs.at("/1/value/mean"),
        runs.at("/2/value/mean"));
    assertDrawn(
        "x by target",
        ".dot",
        "y",
        runs.at("/0/policy/x"),
        runs.at("/1/policy/x"),
        runs.at("/2/policy/x"));
  }

  @Test
  void solveByWeights() {
    JsonNode json = open("solve", example("inventory"), "--method", "samw", "--paths", 300);
    JsonNode levels = json.at("/policy/S");
    assertDrawn("S by period", ".dot", "y", levels.get(0), levels.get(1), levels.get(2));
    assertThat(browser.readTexts("figure h3")).contains("How the weights moved");
    assertShows(".weights tbody td:first-child", json, "/samw/weights/0/weight");
  }

  @Test
  void evaluate() {
    JsonNode json =
        open("evaluate", example("inventory"), "--policy", "S=0,0,0", "--against", "S=20,20,20");
    assertShows(
        ".tile:nth-child(2)", json, "/difference/mean", "/difference/low", "/difference/high");
    assertThat(browser.readTexts(".answer").getLast()).isEqualTo("The second policy is better.");
    assertThat(browser.readTexts("figure p").get(0)).contains("does better");
    // With no orders, 5 units last until a demand that is not 0, which has a probability of 4 in 5.
    List<Double> stock = browser.readOff("stock over time", ".dot", "y");
    assertThat(stock).hasSize(3);
    assertThat(stock.get(0)).isCloseTo(5, within(0.01));
    assertThat(stock.get(1)).isCloseTo(1, within(4 * 2 / Math.sqrt(2000)));
  }

  @Test
  void act() {
    for (List<String> how :
        List.of(List.of("--first-paths", "1024"), List.of("--policy", "S=5,10,15"))) {
      JsonNode json = open("act", example("inventory"), "--state", "stock=7", "--period", 1, how);
      assertShows(".caption", json, "/period");
      assertShows(".values", json, "/action/order");
      assertThat(browser.readTexts("figure h3")).contains("Changing S[1]", "Changing S[2]");
    }
  }

  @Test
  void compare() {
    List<String> small = List.of("--budgets", "3e3,1e4", "--replications", "3");
    JsonNode json = open("compare", example("inventory"), "--methods", "samw,nms", small);
    String chart = "Estimate against periods simulated";
    assertShows(".answer", json, "/optimum");
    assertDrawn(chart, ".optimum", "y", json.get("optimum"));
    JsonNode points = json.at("/methods/0/points");
    assertDrawn(
        chart, ".dot.pen0", "y", points.at("/0/estimate/mean"), points.at("/1/estimate/mean"));
    assertShows(
        ".points tbody tr:last-child",
        json.at("/methods/1/points/1"),
        "/paths",
        "/periods",
        "/estimate/mean",
        "/estimate/low",
        "/estimate/high");
  }

  @Test
  void plan() throws IOException {
    var sales = new StringBuilder("date,nails," + MARKUP + "\n");
    for (int week = 0; week < 24; week++) {
      String known = week == 3 || week == 21 ? "" : Integer.toString(week * 5 % 7);
      sales.append(
          LocalDate.of(2024, 1, 1).plusWeeks(week) + "," + (10 + week % 4) + "," + known + "\n");
    }
    Path file = Files.writeString(directory.resolve("sales.csv"), sales);
    JsonNode json =
        open("plan", file, "--all", "--holding", 1, "--shortage", 9, "--tolerance", "10%");
    assertThat(browser.readTexts("#items td button")).containsExactly("nails", MARKUP);
    assertThat(browser.readTexts("b")).isEmpty();
    assertShows(".tile", json, "/backtest/plan_cost");
    assertShows(".tile:nth-child(2)", json, "/backtest/smoothing_cost");

    JsonNode item = json.at("/items/1");
    String row = "#items > tbody:last-child > tr:first-child > td:nth-child(%s)";
    assertShows(row.formatted(2), item, "/now/s");
    assertShows(row.formatted(3), item, "/now/S");
    assertShows(row.formatted(4), item, "/forecast/0");
    browser.findElement(row.formatted(1)).click();
    browser.findElement(".opened figure");
    browser.assertSound();
    assertThat(browser.readTexts("figure h3"))
        .containsExactly("History", "Forecast and stock", "Backtest");
    assertShows(".scores tbody td:nth-child(2)", item, "/backtest/plan_cost");
    List<Double> totals = browser.readOff("Backtest", ".dot.pen0", "y");
    assertThat(totals).hasSize(item.at("/backtest/periods").asInt());
    assertThat(totals.get(totals.size() - 1) / totals.size())
        .isCloseTo(item.at("/backtest/plan_cost").asDouble(), within(0.01));
  }

  @Tag("reference")
  @Test
  void thousandsOfItemsCanBeSortedFoundAndOpened() throws IOException {
    List<ItemPlan> items =
        IntStream.range(0, 2674).mapToObj(ReportBrowserTest::createItem).toList();
    var plan =
        new Plan(
            new Timeline(ReviewPeriod.PERIOD, List.of()),
            DayOfWeek.MONDAY,
            items,
            List.of(),
            List.of(),
            1,
            0.95,
            StopReason.DONE);
    Path page = directory.resolve("parts.html");
    var inputs = new PageInputs(CliSettingFormatter.INSTANCE, List.of("samw", "plan"));
    Files.writeString(page, new PlanReport(plan).toHtml(inputs));
    browser.open(page);
    assertThat(browser.readTexts("#items td button")).hasSize(100).startsWith("part 0", "part 1");

    browser.findElement("#items th:nth-child(3)").click();
    assertThat(browser.readTexts("#items td:nth-child(3)")).startsWith("1", "2", "3");
    browser.findElement("#items th:nth-child(3)").click();
    assertThat(browser.readTexts("#items td:nth-child(3)")).startsWith("2,674", "2,673");

    browser.findElement("#find").sendKeys("t 2601");
    assertThat(browser.readTexts("#items td button")).containsExactly("part 2601");
    browser.findElement("#items > tbody:not([hidden]) button").click();
    assertThat(browser.findElement(".opened p").getText()).contains("cost 2601 a period");
    browser.assertSound();
  }

  /// Returns an item whose cost is its number, and whose order-up-to level is out of step with
  /// that.
  private static ItemPlan createItem(int number) {
    int target = number * 3 % 2674 + 1;
    var rule = new OrderRule(ImmutableDoubleArray.of(target - 1), ImmutableDoubleArray.of(target));
    var fit =
        new FittedLevels(
            rule,
            new InventoryParameters(Map.of()),
            Message.EMPTY,
            new Estimate(number, number, number),
            1,
            null);
    ImmutableDoubleArray two = ImmutableDoubleArray.of(1, 3);
    var replay = new RuleReplay(rule, 2, 1, two, two, two);
    ImmutableDoubleArray history = ImmutableDoubleArray.of(0, 2, 0, 1, 5, 0, 0, 1);
    var followed = new OrderReplay(2, 1, two, two, two, two);
    var now =
        new Recommendation(RuleKind.FIXED, ImmutableDoubleArray.of(1), target - 1, target, null);
    return new ItemPlan(
        "part " + number,
        history,
        now,
        fit,
        false,
        new Backtest(6, followed, followed, replay, replay),
        List.of());
  }

  private JsonNode open(Object... command) {
    Path page = directory.resolve("report.html");
    List<Object> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("--json", "--report", page));
    JsonNode json = Run.samw(words.toArray()).json();
    browser.open(page);
    return json;
  }

  /// Asserts that the first match shows these numbers and no others, each to its last digit.
  private static void assertShows(String selector, JsonNode json, String... pointers) {
    String text = browser.readTexts(selector).get(0).replaceFirst("over \\d+ periods", "");
    List<BigDecimal> shown =
        NUMBER
            .matcher(text)
            .results()
            .map(n -> new BigDecimal(n.group().replace(",", "")))
            .toList();
    assertThat(shown).as(text).hasSameSizeAs(pointers);
    for (int i = 0; i < pointers.length; i++) {
      assertThat(json.requiredAt(pointers[i]).decimalValue().subtract(shown.get(i)).abs())
          .as(pointers[i] + " in " + text)
          .isLessThan(shown.get(i).ulp());
    }
  }

  private static void assertDrawn(String chart, String shapes, String axis, JsonNode... values) {
    List<Double> drawn = browser.readOff(chart, shapes, axis);
    assertThat(drawn).hasSameSizeAs(values);
    for (int i = 0; i < values.length; i++) {
      double value = values[i].asDouble();
      assertThat(drawn.get(i)).as(chart).isCloseTo(value, within(0.01 + 0.001 * Math.abs(value)));
    }
  }
}
