/// Block coordinate descent, for a set that is too large to list. Start at
/// [dev.samw.internal.search.coordinatedescent.Sweep].
package dev.samw.internal.search.coordinatedescent;
