/// What a run must verify about a simulator that it cannot inspect: whether it uses its seed, has
/// changed since a checkpoint, or fails for some policies. Start at
/// [dev.samw.internal.blackbox.BlackBoxEngine].
package dev.samw.internal.blackbox;
