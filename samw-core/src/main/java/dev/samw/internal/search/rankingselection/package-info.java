/// Ranking and selection: the default search, and the only one that bounds the optimality gap.
/// [dev.samw.internal.search.rankingselection.Race] eliminates policies, decides when to stop, and
/// gives the argument for its confidence. `ConstrainedRace` does the same under constraints.
package dev.samw.internal.search.rankingselection;
