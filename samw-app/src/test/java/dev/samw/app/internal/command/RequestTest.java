package dev.samw.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.execution.FrontEnd;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.ProgramSpec;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.app.internal.input.SalesSpec;
import dev.samw.app.internal.input.SearchSpec;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.Selection;
import dev.samw.plan.internal.sales.SkippedItem;
import dev.samw.report.internal.result.PlanReport;
import dev.samw.report.internal.result.SolveReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// Requests as a front end other than the command line runs them.
class RequestTest {
  private static final RunSpec ONE_THREAD =
      new RunSpec(Settings.NONE.with(Setting.THREADS, 1), true, null);
  private static final OutputSpec NO_FILES = new OutputSpec(null, null, List.of());

  @TempDir Path directory;
  private final RecordingFrontEnd frontEnd = new RecordingFrontEnd();
  private final Session session = new Session(frontEnd);

  /// Formats a setting as `<name>`, and cancels when a stage starts with `cancelledStage`.
  private static final class RecordingFrontEnd implements FrontEnd {
    final List<String> notices = new ArrayList<>();
    String cancelledStage = "never";
    volatile boolean cancelled;

    @Override
    public SettingFormatter formatter() {
      return (name, _) -> "<" + name + ">";
    }

    @Override
    public BooleanSupplier startPollingCancellation() {
      return () -> cancelled;
    }

    @Override
    public void showProgress(String stage, double fraction) {
      cancelled |= stage.startsWith(cancelledStage);
    }

    @Override
    public void showNotice(String text) {
      notices.add(text);
    }

    @Override
    public void showHint(String text) {}
  }

  /// The cost `|q - target|` is minimal at `q = target`.
  private SolveRequest createSolveRequest(String assignment, OutputSpec output) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("model.yaml"),
            "{horizon: 1, constants: {target: 0}, policy: {q: 0..9}, minimize: abs(q - target)}");
    return new SolveRequest(
        new ModelSpec(file, List.of(assignment), false),
        new SearchSpec(ONE_THREAD, Settings.NONE, null, null),
        List.of(),
        new ProgramSpec(null, null, null, false),
        null,
        output);
  }

  private static double getBestValue(CommandResult result) {
    return ((SolveReport) result.report()).result().policy().get(0);
  }

  @Test
  void aSessionServesIndependentRequestsAlsoAfterAnError() throws IOException {
    assertThat(getBestValue(createSolveRequest("target=3", NO_FILES).execute(session)))
        .isEqualTo(3);
    assertThatThrownBy(() -> createSolveRequest("unknown=3", NO_FILES).execute(session))
        .isInstanceOf(InvalidInputException.class);
    assertThat(getBestValue(createSolveRequest("target=7", NO_FILES).execute(session)))
        .isEqualTo(7);
  }

  @Test
  void aStartingPointIsNoAnswerThatMayReplaceAFile() throws IOException {
    var finished = (SolveReport) createSolveRequest("target=3", NO_FILES).execute(session).report();
    Result result = finished.result();
    Result partial = result.withRun(StopReason.TIME, List.of(), result.work());
    Result unsearched = result.withRun(StopReason.TIME, List.of(Run.NOT_OPTIMIZED), result.work());
    assertThat(RunExtent.of(new SolveReport(finished.model(), partial)).hasAnswer()).isTrue();
    assertThat(RunExtent.of(new SolveReport(finished.model(), unsearched)).hasAnswer()).isFalse();

    var warning = Message.of(Run.FIRST_ROUND_PREFIX, "sweep.");
    var preliminary = partial.withRun(StopReason.TIME, List.of(warning), partial.work());
    assertThat(RunExtent.of(new SolveReport(finished.model(), partial)).isPreliminary()).isFalse();
    assertThat(RunExtent.of(new SolveReport(finished.model(), preliminary)).isPreliminary())
        .isTrue();
  }

  @Test
  void filesAreWrittenOnlyOnRequestAndNoticesUseTheFormatterOfTheFrontEnd() throws IOException {
    Path json = directory.resolve("result.csv");
    CommandResult result =
        createSolveRequest("target=3", new OutputSpec(json, null, List.of())).execute(session);
    assertThat(json).doesNotExist();

    result.saveFiles();
    assertThat(json).content().contains("\"q\": 3");
    assertThat(frontEnd.notices)
        .singleElement()
        .asString()
        .startsWith("Warning: <out> writes JSON");
  }

  @Test
  void aCancelledPlanReturnsTheFinishedItems() throws IOException {
    Path file = Files.writeString(directory.resolve("sales.csv"), "a,b,c\n" + "5,6,7\n".repeat(40));
    var selection =
        new Selection(
            List.of(), true, List.of(), null, List.of(), null, LocalDate.MIN, LocalDate.MAX);
    var absent = new SalesSpec.ExtraTable(null, null, null);
    var sales = new SalesSpec(file, selection, Map.of(), absent, absent);
    var costs =
        new InventoryParameters(
            Map.of(InventoryParameter.HOLDING, 1.0, InventoryParameter.SHORTAGE, 9.0));
    var request =
        new SalesPlanRequest(sales, costs, null, RuleKind.FIXED, false, ONE_THREAD, null, NO_FILES);
    frontEnd.cancelledStage = "1 of 3";

    Plan plan = ((PlanReport) request.execute(session).report()).plan();
    assertThat(plan.stopped()).isEqualTo(StopReason.INTERRUPT);
    assertThat(plan.items()).hasSize(1);
    assertThat(plan.skipped()).map(SkippedItem::item).containsExactly("b", "c");
  }
}
