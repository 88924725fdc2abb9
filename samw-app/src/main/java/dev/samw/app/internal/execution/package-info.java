/// What a command needs from its caller and its JVM. Start at
/// [dev.samw.app.internal.execution.Session].
package dev.samw.app.internal.execution;
