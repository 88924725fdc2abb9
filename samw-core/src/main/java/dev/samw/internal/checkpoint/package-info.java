/// The file in which a run saves its progress. Start at
/// [dev.samw.internal.checkpoint.CheckpointFile].
package dev.samw.internal.checkpoint;
