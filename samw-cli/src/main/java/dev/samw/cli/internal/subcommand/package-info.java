/// The flags of each command, which translate into its request. A class named `Options` is a group
/// of flags, for one part of a request. Start at [dev.samw.cli.internal.subcommand.SolveCommand].
package dev.samw.cli.internal.subcommand;
