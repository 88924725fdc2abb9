package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.ActRequest;
import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.input.StateSpec;
import dev.samw.internal.request.Settings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "act", description = "Say what to do now, in a given state and period.")
public final class ActCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--state",
      paramLabel = "NAME=VALUE",
      description =
          "A state variable's value now, or an observed draw's. Give every one; an array is 1,2,3.")
  List<String> state = new ArrayList<>();

  @Option(names = "--period", paramLabel = "T", description = "The period now (default: 0).")
  int period;

  @Option(
      names = "--past",
      paramLabel = "NAME=VALUES",
      description =
          "Earlier values of a name that lag or delay reads, the latest first: order=5,3.")
  List<String> past = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "Apply this policy, with no search: a saved result, or values such as S=20.")
  List<String> policy = new ArrayList<>();

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();
  @Mixin private final SearchOptions search = new SearchOptions();

  @Override
  public Request toRequest() {
    var current = new StateSpec(period, state, past);
    return new ActRequest(
        model.toSpec(), current, policy, search.toSpec(Settings.NONE), output.toSpec(report));
  }
}
