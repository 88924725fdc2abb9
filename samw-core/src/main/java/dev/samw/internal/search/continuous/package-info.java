/// Searches over real numbers, and over any set on a budget. Start at
/// [dev.samw.internal.search.continuous.ContinuousSearch], whose passes screen the region and then
/// run a `LocalSearch`. [dev.samw.internal.search.continuous.CmaEs] can be used alone.
package dev.samw.internal.search.continuous;
