package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.CheckRequest;
import dev.samw.app.internal.command.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Report a model's errors, or its size and the likely work.")
public final class CheckCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  public Request toRequest() {
    return new CheckRequest(model.toSpec(), output.toSpec());
  }
}
