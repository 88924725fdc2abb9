/// Simulates with an external program, through lines of JSON. Start at
/// [dev.samw.app.internal.program.ExternalProgram].
package dev.samw.app.internal.program;
