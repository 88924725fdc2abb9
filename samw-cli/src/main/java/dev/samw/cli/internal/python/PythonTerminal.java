package dev.samw.cli.internal.python;

import dev.samw.cli.internal.terminal.Terminal;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.report.internal.json.DiagnosticJson;
import java.util.List;

/// A terminal whose streams, warnings and errors go to the Python package.
public final class PythonTerminal extends Terminal {
  private final PythonConnection python;

  public PythonTerminal(PythonConnection python) {
    super(python.openWriter("text"), python.openWriter("notice"), python.showsProgress(), true);
    this.python = python;
  }

  @Override
  public SettingFormatter formatter() {
    return PythonSettingFormatter::format;
  }

  @Override
  public String getSettingNoun() {
    return "keyword";
  }

  @Override
  public String formatUsageHint(String command) {
    return "The keywords are the command's flags, with _ for -.";
  }

  @Override
  public synchronized void showErrors(List<DiagnosticMessage> errors) {
    eraseBar();
    python.sendErrors(DiagnosticJson.toLine(errors, formatter()));
  }

  @Override
  public synchronized void showWarnings(List<String> warnings, boolean printed) {
    python.sendWarnings(warnings);
  }

  @Override
  public boolean allowsSensitivityAnalysis() {
    return python.showsCharts();
  }

  @Override
  public Simulator findFunction(ExternalModel model) {
    return new PythonFunction(python, model.policies(), model.fields());
  }
}
