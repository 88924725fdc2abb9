package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.Request;

/// The flags of one command.
public interface Subcommand {
  Request toRequest();
}
