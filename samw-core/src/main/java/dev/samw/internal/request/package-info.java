/// What is asked of the engine: the [dev.samw.internal.request.Task] to solve, and the
/// [dev.samw.internal.request.Settings] that say how.
package dev.samw.internal.request;
