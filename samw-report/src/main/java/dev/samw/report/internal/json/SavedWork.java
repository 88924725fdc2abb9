package dev.samw.report.internal.json;

import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/// Reads how much simulation a saved result is based on.
public final class SavedWork {
  private SavedWork() {}

  /// Returns the sum of `work.paths` over the runs in `file`, or 0 if it holds no result.
  public static long readPathCount(Path file) {
    long pathCount = 0;
    try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), file)) {
      while (parser.nextToken() != null) {
        if (parser.hasToken(JsonToken.VALUE_NUMBER_INT)
            && "paths".equals(parser.currentName())
            && "work".equals(parser.streamReadContext().getParent().currentName())) {
          pathCount += parser.getLongValue();
        }
      }
      return pathCount;
    } catch (JacksonException _) {
      return 0;
    }
  }
}
