package dev.samw.app.internal.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The files in which a result is saved, other than a command's table.
///
/// @param invocation what the page shows as the way to repeat the run: the words of a command line,
///   or one Python call
/// @param jsonCopy a temporary file from which the front end reads the JSON, since `json` may fail
///   or keep its old content
/// @param pageCopy the same for `page`
public record OutputSpec(
    @Nullable Path json,
    @Nullable Path page,
    List<String> invocation,
    @Nullable Path jsonCopy,
    @Nullable Path pageCopy) {
  public OutputSpec(@Nullable Path json, @Nullable Path page, List<String> invocation) {
    this(json, page, invocation, null, null);
  }
}
