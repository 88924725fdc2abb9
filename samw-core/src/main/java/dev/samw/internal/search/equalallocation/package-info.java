/// Gives every policy the same paths and picks the best mean, in
/// [dev.samw.internal.search.equalallocation.EqualAllocation].
package dev.samw.internal.search.equalallocation;
