package dev.samw.report.internal.document;

import static dev.samw.report.internal.format.Html.el;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Release;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/// The frame of a self-contained HTML file, whose content security policy lets it load nothing.
final class HtmlPage {
  private HtmlPage() {}

  static String assemble(String title, List<Html> body, boolean needsScript) {
    String script = needsScript ? readResource("sortable-table.js") : "";
    String policy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
            + (needsScript ? "; script-src 'sha256-" + computeDigest(script) + "'" : "");
    return """
    <!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8"/>
    <meta http-equiv="Content-Security-Policy" content="%s"/>
    <meta name="viewport" content="width=device-width, initial-scale=1"/>
    %s<link rel="icon" href="data:,"/><style>%s</style></head>
    <body><main>
    %s
    <footer>Made with samw %s</footer></main>
    %s</body></html>
    """
        .formatted(
            policy,
            el("title", title).markup(),
            readResource("page.css"),
            body.stream().map(Html::markup).collect(Collectors.joining("\n")),
            Release.readVersion(),
            needsScript ? "<script>" + script + "</script>" : "");
  }

  /// A browser reads every line end as a line feed before it checks a script's digest.
  private static String readResource(String name) {
    try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String computeDigest(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
