package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.request.Method;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.report.internal.chart.VaryCharts;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.OutcomeText;
import dev.samw.report.internal.text.VariedRun;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The report of `solve --vary`. There is at least one run.
public record VaryReport(List<VariedRun> runs) implements Report {
  @Override
  public JsonObject toJson() {
    return JsonObject.newDocument()
        .put("runs", runs.stream().map(run -> ResultJson.of(run.model(), run.result())).toList());
  }

  /// Returns each warning once, with the cases that it is about unless those are all.
  @Override
  public List<Message> collectWarnings() {
    Map<Message, List<VariedRun>> cases = new LinkedHashMap<>();
    for (VariedRun run : runs) {
      for (Message warning : ModelText.collectWarnings(run.model(), run.result().warnings())) {
        cases.computeIfAbsent(warning, _ -> new ArrayList<>()).add(run);
      }
    }
    List<Message> warnings = new ArrayList<>();
    cases.forEach((warning, affected) ->
        warnings.add(
            affected.size() == runs.size()
                ? warning
                : Message.of("With ", listCases(affected, TextFormat.WIDTH), ": ", warning)));
    return warnings;
  }

  @Override
  public Document toDocument() {
    VariedRun first = runs.getFirst();
    var document =
        new Document("Sensitivity analysis", first.model().name(), describeInfeasibility());
    StopReason stopped = Collections.max(streamResults().map(Result::stopped).toList());
    if (stopped != StopReason.DONE) {
      document.addAlert(
          stopped == StopReason.TIME
              ? describeTimeouts()
              : "Interrupted. These are the results so far.");
    }
    return document
        .addGraphic(_ -> new VaryCharts(runs).drawValue())
        .add(tabulateRuns())
        .addParagraph(
            "Each row is a separate solve, on common random numbers. ",
            Message.setting("json"),
            " and ",
            Message.setting("table"),
            " give the confidence intervals.",
            describeGaps(),
            describeFailures())
        .add(new Block.Warnings(collectWarnings()))
        .addParagraph(
            "Seed " + first.result().seed() + ": " + formatCount(runs.size(), "solve") + ", ",
            formatCount(streamResults().mapToLong(r -> r.work().paths()).sum(), "simulation"),
            ", ",
            TextFormat.formatSeconds(streamResults().mapToDouble(r -> r.work().seconds()).sum()))
        .startSection("How the outcomes move")
        .addGraphic(_ -> new VaryCharts(runs).drawOutcomes())
        .startSection("How the policy moves")
        .addGraphic(_ -> new VaryCharts(runs).drawPolicy())
        .startSection("Reproduce it")
        .add(new Block.Reproduction(first.result().seed(), stopped, first.model()));
  }

  private Stream<Result> streamResults() {
    return runs.stream().map(VariedRun::result);
  }

  private boolean hasGaps() {
    return streamResults().anyMatch(result -> result.gap() != null);
  }

  private String describeGaps() {
    if (!hasGaps()) {
      return streamResults().anyMatch(result -> result.method() == Method.RACE)
          ? ""
          : " This method gives no bound on the optimality gap.";
    }
    return runs.getFirst().result().constraints().isEmpty()
        ? ""
        : " The optimality gap leaves out policies that satisfy a constraint by less than its margin.";
  }

  private String describeFailures() {
    String counts =
        streamResults()
            .map(run -> run.work().failedPolicies())
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "" : " Policies skipped after a failure, by row: " + counts + ".";
  }

  private Message describeTimeouts() {
    List<VariedRun> stopped =
        runs.stream().filter(run -> run.result().stopped() == StopReason.TIME).toList();
    boolean all = stopped.size() == runs.size();
    boolean singular = all || stopped.size() == 1;
    return Message.of(
        all ? "Every run" : singular ? "The run with " : "The " + stopped.size() + " runs with ",
        all ? "" : listCases(stopped, 3 * TextFormat.WIDTH),
        " stopped at " + (singular ? "its" : "their") + " share of the time limit. ",
        EstimateText.MORE_TIME,
        singular ? " it finish." : " them finish.");
  }

  private static String listCases(List<VariedRun> cases, int maxLength) {
    List<String> labels = cases.stream().map(run -> VariedRun.formatLabel(run.values())).toList();
    return TextFormat.truncate(String.join("; ", labels), maxLength);
  }

  private @Nullable Message describeInfeasibility() {
    long count = streamResults().filter(r -> r.policy() != null && !r.isFeasible()).count();
    return count == 0
        ? null
        : Message.of(
            "No policy was shown to satisfy the constraints in " + count + " of the " + runs.size(),
            " cases. There the policy is the one that comes nearest.");
  }

  private Block tabulateRuns() {
    VariedRun first = runs.getFirst();
    List<List<String>> rows = OutcomeText.tabulateResults(first.model(), streamResults().toList());
    boolean gaps = hasGaps();
    for (int i = 0; i <= runs.size(); i++) {
      OptimalityGap gap = i == 0 ? null : runs.get(i - 1).result().gap();
      if (gaps) {
        rows.get(i)
            .add(
                2, i == 0 ? "Optimality gap" : gap == null ? "" : EstimateText.formatGapBound(gap));
      }
      rows.get(i).addAll(0, i == 0 ? first.values().keySet() : runs.get(i - 1).values().values());
    }
    return Block.Table.withHeadings("cases", "", "l".repeat(first.values().size() + 1) + "r", rows);
  }
}
