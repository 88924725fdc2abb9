/// The one route from a request to a result. [dev.samw.internal.engine.Engine] chooses the method,
/// runs it, and measures its winner on out-of-sample paths.
package dev.samw.internal.engine;
