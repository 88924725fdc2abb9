package dev.samw.app.internal.command;

import dev.samw.app.internal.execution.FrontEnd;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.file.AtomicFile;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.sensitivity.SensitivityResult;
import dev.samw.report.internal.document.PageInputs;
import dev.samw.report.internal.result.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Checks a command's files before its work, and collects what is to be written to them after it.
final class ResultBuilder {
  private final OutputSpec output;
  private final Session session;
  private final List<Message> fileWarnings;
  private @Nullable Path tableFile;
  private Consumer<Path> tableWriter = _ -> {};
  private @Nullable Supplier<PolicyPage> policyPage;
  private @Nullable String modelText;
  private @Nullable String html;

  /// A page about the policy of `result`, whose sensitivity analysis uses `task` and `settings`.
  record PolicyPage(Report report, Task task, Result result, Settings settings) {}

  /// Adds the files of `output` to `files`, and rejects any that cannot be written.
  ResultBuilder(OutputSpec output, FileRoles files, Session session) {
    this.output = output;
    this.session = session;
    fileWarnings = files.addOutput("report", output.page()).addOutput("out", output.json()).check();
  }

  /// Has `writer` save `file`, unless that is null.
  ResultBuilder table(@Nullable Path file, Consumer<Path> writer) {
    tableFile = file;
    tableWriter = writer;
    return this;
  }

  /// Sets the page of a result about one policy. `page` is called only if the page is saved.
  ResultBuilder policyPage(Supplier<PolicyPage> page) {
    policyPage = page;
    return this;
  }

  ResultBuilder modelText(@Nullable String text) {
    modelText = text;
    return this;
  }

  CommandResult build(PolicyPage page) {
    return policyPage(() -> page).build(page.report);
  }

  CommandResult build(Report report) {
    return new CommandResult(report, modelText, () -> saveFiles(report));
  }

  private List<Throwable> saveFiles(Report report) {
    FrontEnd frontEnd = session.frontEnd();
    fileWarnings.forEach(
        text -> frontEnd.showNotice("Warning: " + text.format(frontEnd.formatter())));
    if (Stream.of(output.json(), output.jsonCopy(), tableFile, output.page(), output.pageCopy())
        .allMatch(Objects::isNull)) {
      return List.of();
    }
    var writer = new OutputWriter(RunExtent.of(report), output.json());
    Consumer<Path> jsonWriter =
        file -> AtomicFile.writeText(file, out -> out.write(report.toJson() + "\n"));
    writer.write(output.json(), jsonWriter);
    writer.write(output.jsonCopy(), jsonWriter);
    writer.write(tableFile, tableWriter);
    // The page is last, since its simulations take time.
    writer.write(output.page(), file -> savePage(file, report));
    writer.write(output.pageCopy(), file -> savePage(file, report));
    return writer.listFailures();
  }

  private void savePage(Path file, Report report) {
    String text = html == null ? renderPage(report, session.frontEnd().formatter()) : html;
    html = text;
    AtomicFile.writeText(file, out -> out.write(text));
  }

  private String renderPage(Report report, SettingFormatter formatter) {
    if (policyPage == null) {
      return report.toHtml(new PageInputs(formatter, output.invocation()));
    }
    PolicyPage page = policyPage.get();
    return page.report.toHtml(
        new PageInputs(formatter, output.invocation(), analyzeSensitivity(page)));
  }

  private SensitivityResult analyzeSensitivity(PolicyPage page) {
    FrontEnd frontEnd = session.frontEnd();
    if (!frontEnd.allowsSensitivityAnalysis()) {
      String setting = frontEnd.formatter().format("charts", "");
      return SensitivityResult.none(
          List.of("More charts need more simulations. Ask for them with " + setting + "."));
    }
    SensitivityResult sensitivity =
        Engine.analyzeSensitivity(page.task, page.result, page.settings, session.createOptions());
    sensitivity.notes().forEach(frontEnd::showNotice);
    return sensitivity;
  }
}
