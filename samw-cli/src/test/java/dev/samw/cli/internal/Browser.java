package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogType;

/// Headless Chromium, with no network.
final class Browser implements AutoCloseable {
  /// Lists what is wrong with the charts and the layout, as a reader would see it.
  private static final String FIND_DEFECTS =
      """
      const defects = [];
      const page = document.documentElement;
      if (page.scrollWidth > page.clientWidth) defects.push('the page scrolls sideways');
      if (/NaN|Infinity|undefined|null/.test(document.querySelector('main').innerText)) defects.push('a number is missing');
      for (const figure of document.querySelectorAll('figure')) {
        const report = text => defects.push(figure.querySelector('h3').textContent + ': ' + text);
        const drawn = [...figure.querySelectorAll('.plot path:not(.grid, .base)')].map(p => p.getBoundingClientRect());
        if (!drawn.some(box => box.width + box.height > 5)) report('nothing is drawn');
        const frame = figure.getBoundingClientRect();
        for (const axis of ['x', 'y']) {
          if (!figure.querySelector(`.${axis}-title`).innerText) report('no title for ' + axis);
          const labels = [...figure.querySelectorAll('text.' + axis)].map(t => t.getBoundingClientRect());
          if (labels.length < 1) report('no ticks for ' + axis);
          if (labels.some(b => b.left < frame.left - 1 || b.right > frame.right + 1)) report('a label is cut off');
          const clash = (a, b) => axis === 'x' ? a.right > b.left : a.top < b.bottom;
          if (labels.some((b, i) => i > 0 && clash(labels[i - 1], b))) report('labels overlap on ' + axis);
        }
      }
      return defects;
      """;

  /// Reads the middle of some shapes off a linear axis, by where its first and last labels are.
  private static final String READ_OFF =
      """
      const [title, selector, axis] = arguments;
      const figure = [...document.querySelectorAll('figure')].find(f => f.querySelector('h3').textContent === title);
      const ticks = [...figure.querySelectorAll('text.' + axis)];
      const [first, last] = [ticks[0], ticks.at(-1)].map(t =>
          ({at: t.getScreenCTM()[axis === 'x' ? 'e' : 'f'], value: Number(t.textContent.replaceAll(',', ''))}));
      return [...figure.querySelectorAll('.plot ' + selector)].map(shape => {
        const box = shape.getBoundingClientRect();
        const at = axis === 'x' ? box.x + box.width / 2 : box.y + box.height / 2;
        return first.value + (at - first.at) / (last.at - first.at) * (last.value - first.value);
      });
      """;

  /// It warns that Selenium's typed DevTools classes, which are not used here, are missing.
  private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

  private final ChromeDriver driver;

  /// Starts the browser, or skips the tests where there is none.
  Browser() {
    Optional<File> binary = findExecutable("chromium", "chromium-browser", "google-chrome");
    Optional<File> server = findExecutable("chromedriver");
    if (binary.isEmpty() || server.isEmpty()) {
      String reason = "Skipping the browser tests, which need chromium and chromedriver on PATH.";
      System.err.println(reason);
      abort(reason);
    }
    DEVTOOLS.setLevel(Level.SEVERE);
    var options = new ChromeOptions().setBinary(binary.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    // Chromium refuses to start its sandbox as root.
    if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(server.orElseThrow()).build(),
            options);
    var network = new ChromiumNetworkConditions();
    network.setOffline(true);
    driver.setNetworkConditions(network);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
  }

  private static Optional<File> findExecutable(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(directory -> Stream.of(names).map(name -> Path.of(directory, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
    assertSound();
  }

  /// Asserts an empty console, and complete charts at 360 and then 1,200 pixels wide.
  void assertSound() {
    for (int width : new int[] {360, 1200}) {
      driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
      assertThat(runScript(FIND_DEFECTS)).as("defects at a width of " + width).isEmpty();
    }
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  String getTitle() {
    return driver.getTitle();
  }

  /// Returns the first match, and waits for one if need be.
  WebElement findElement(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /// Returns the text of each match that is shown.
  List<String> readTexts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])]"
            + ".filter(e => e.getClientRects().length).map(e => e.innerText)";
    return runScript(script, selector).stream()
        .map(text -> text.toString().replace('\u00a0', ' '))
        .toList();
  }

  List<Double> readOff(String chart, String shapes, String axis) {
    return runScript(READ_OFF, chart, shapes, axis).stream()
        .map(v -> ((Number) v).doubleValue())
        .toList();
  }

  private List<?> runScript(String script, Object... arguments) {
    return (List<?>) driver.executeScript(script, arguments);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
