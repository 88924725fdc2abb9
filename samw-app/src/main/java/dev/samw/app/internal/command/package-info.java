/// The commands, each a function from a [dev.samw.app.internal.command.Request] to a result. None
/// prints, exits or keeps global state. Start at [dev.samw.app.internal.command.SolveRequest].
package dev.samw.app.internal.command;
