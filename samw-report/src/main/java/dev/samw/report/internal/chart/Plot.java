package dev.samw.report.internal.chart;

import static dev.samw.report.internal.format.Html.el;
import static dev.samw.report.internal.format.Html.tag;

import dev.samw.report.internal.chart.ChartAxis.Tick;
import dev.samw.report.internal.format.Html;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// A chart in SVG. Lines and areas stretch with the page, while labels and marks are placed by
/// percentages and keep their size, so one drawing suits a phone and a sheet of paper.
final class Plot {
  /// The side of the square in which lines and areas are drawn.
  private static final int UNITS = 10_000;

  /// A bar is no thinner than this, so that a rare value still shows.
  private static final int MIN_BAR_HEIGHT = 90;

  private static final int MAX_POINTS = 2000;
  private static final int MAX_MARKERS = 32;
  private static final int STYLE_COUNT = 7;
  private static final String RING = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0";

  /// A disc, a square, a triangle, a diamond and a wedge.
  private static final List<String> SHAPES =
      List.of(
          "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
          "M-3.6-3.6h7.2v7.2h-7.2z",
          "M0-5l5 9h-10z",
          "M0-5.4l5 5.4-5 5.4-5-5.4z",
          "M0 5l5-9h-10z");

  private final ChartAxis xAxis;
  private final ChartAxis yAxis;
  private final List<Html> shapes = new ArrayList<>();
  private final List<Html> marks = new ArrayList<>();
  private final List<Html> legend = new ArrayList<>();
  private boolean tall;

  record Point(double x, double y) {}

  record Box(double left, double right, double bottom, double top) {}

  Plot(ChartAxis xAxis, ChartAxis yAxis) {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  Plot tall() {
    tall = true;
    return this;
  }

  /// Returns the style of a numbered series.
  static String getLineStyle(int series) {
    return "line.pen" + series % STYLE_COUNT;
  }

  /// Joins points from left to right. One that is not a number leaves a gap.
  void drawLine(String style, List<Point> points) {
    var path = new StringBuilder();
    boolean drawing = false;
    for (Point point : downsample(points)) {
      if (!Double.isNaN(point.y())) {
        path.append(drawing ? 'L' : 'M').append(formatPoint(point));
      }
      drawing = !Double.isNaN(point.y());
    }
    shapes.add(toPath(style, path));
  }

  /// Draws a line, with a mark at each point unless they would crowd it.
  Plot drawSeries(int series, List<Point> points) {
    drawLine(getLineStyle(series), points);
    if (points.stream().filter(point -> !Double.isNaN(point.y())).count() <= MAX_MARKERS) {
      points.forEach(
          point -> drawMarker("dot.pen" + series % STYLE_COUNT, getMarkerShape(series), point));
    }
    return this;
  }

  void drawArea(String style, List<Point> lower, List<Point> upper) {
    var path = new StringBuilder();
    lower.forEach(point -> path.append(path.isEmpty() ? 'M' : 'L').append(formatPoint(point)));
    for (int i = upper.size() - 1; i >= 0; i--) {
      path.append('L').append(formatPoint(upper.get(i)));
    }
    shapes.add(toPath(style, path.append('z')));
  }

  void drawBoxes(String style, List<Box> boxes) {
    var path = new StringBuilder();
    for (Box box : boxes) {
      int bottom = toY(box.bottom());
      path.append('M').append(toX(box.left())).append(' ').append(bottom);
      path.append('H').append(toX(box.right()));
      path.append('V').append(Math.min(toY(box.top()), bottom - MIN_BAR_HEIGHT));
      path.append('H').append(toX(box.left())).append('z');
    }
    if (!boxes.isEmpty()) {
      shapes.add(toPath(style, path));
    }
  }

  void drawErrorBar(int series, double x, double low, double high) {
    drawLine("whisker.pen" + series % STYLE_COUNT, List.of(new Point(x, low), new Point(x, high)));
  }

  void drawHorizontal(String style, double y) {
    shapes.add(toPath(style, "M0 " + toY(y) + "H" + UNITS));
  }

  void drawVertical(String style, double x) {
    shapes.add(toPath(style, "M" + toX(x) + " 0V" + UNITS));
  }

  void drawRings(List<Point> points, String label) {
    if (points.isEmpty()) {
      return;
    }
    points.forEach(point -> drawMarker("chosen", RING, point));
    addKey(
        label,
        tag("path.chosen").with("d", RING).with("transform", "translate(12 6)").toVoidElement());
  }

  void addAreaKey(String style, String label) {
    addKey(label, toPath(style, "M2 0h22v12h-22z"));
  }

  void addLineKey(String style, String label) {
    addKey(label, toPath(style, "M0 6h24"));
  }

  void addSeriesKey(int series, String label) {
    Html.Tag dot = tag("path.dot.pen" + series % STYLE_COUNT).with("d", getMarkerShape(series));
    addKey(
        label,
        Html.of(
            toPath(getLineStyle(series), "M0 6h24"),
            dot.with("transform", "translate(12 6)").toVoidElement()));
  }

  /// Returns the finished chart.
  Html toFigure(String title, @Nullable String caption) {
    Html drawing =
        tag("svg")
            .with("viewBox", "0 0 " + UNITS + " " + UNITS)
            .with("preserveAspectRatio", "none")
            .of(drawGrid(), shapes);
    Html plot =
        tag("svg.plot")
            .with("role", "img")
            .with("aria-label", title + ": " + yAxis.title() + " against " + xAxis.title())
            .of(drawing, drawAxes(), marks);
    int margin =
        Math.max(
                ChartAxis.measureLabelWidth(yAxis.ticks()),
                ChartAxis.measureLabelWidth(xAxis.ticks()) / 2)
            + 2;
    int end = Math.max(2, ChartAxis.measureLabelWidth(xAxis.ticks()) / 2);
    return el(
        tall ? "figure.tall" : "figure",
        el("h3", title),
        el("div.y-title", yAxis.title()),
        tag("div.frame")
            .with("style", "padding-left:" + margin + "ch;padding-right:" + end + "ch")
            .of(plot),
        el("div.x-title", xAxis.title()),
        legend.isEmpty() ? null : el("ul.legend", legend),
        caption == null ? null : el("p.small", caption));
  }

  private Html drawGrid() {
    var path = new StringBuilder();
    yAxis
        .ticks()
        .forEach(tick -> path.append("M0 ").append(toY(tick.value())).append('H').append(UNITS));
    return toPath("grid", path);
  }

  private List<Html> drawAxes() {
    List<Html> axes = new ArrayList<>();
    axes.add(
        tag("line.base").with("x2", "100%").with("y1", "100%").with("y2", "100%").toVoidElement());
    for (Tick tick : xAxis.ticks()) {
      Html label = tag("text.x").with("y", 18).of(tick.label());
      axes.add(anchorAt(toX(tick.value()), UNITS, Html.of(toPath("base", "M0 0v5"), label)));
    }
    for (Tick tick : yAxis.ticks()) {
      Html label = tag("text.y").with("x", -7).with("y", 4).of(tick.label());
      axes.add(anchorAt(0, toY(tick.value()), label));
    }
    return axes;
  }

  private void drawMarker(String style, String shape, Point point) {
    int y = toY(point.y());
    if (!Double.isNaN(point.y()) && y >= 0 && y <= UNITS) {
      marks.add(anchorAt(toX(point.x()), y, toPath(style, shape)));
    }
  }

  private void addKey(String label, Html swatch) {
    legend.add(el("li", tag("svg").with("width", 24).with("height", 12).of(swatch), label));
  }

  private static String getMarkerShape(int series) {
    return SHAPES.get(series % SHAPES.size());
  }

  private static Html anchorAt(int x, int y, Html content) {
    return tag("svg.mark")
        .with("x", BigDecimal.valueOf(x, 2) + "%")
        .with("y", BigDecimal.valueOf(y, 2) + "%")
        .of(content);
  }

  private static Html toPath(String style, CharSequence steps) {
    return tag("path." + style).with("d", steps).toVoidElement();
  }

  private String formatPoint(Point point) {
    return toX(point.x()) + " " + toY(point.y());
  }

  private int toX(double value) {
    return toUnits(xAxis.toFraction(value));
  }

  private int toY(double value) {
    return UNITS - toUnits(yAxis.toFraction(value));
  }

  /// What lies far outside is brought nearer, since browsers lose precision on vast shapes.
  private static int toUnits(double fraction) {
    return (int) Math.round(UNITS * Math.max(-50, Math.min(fraction, 50)));
  }

  /// Keeps the lowest and highest point of each stretch, so that no peak is lost.
  private static List<Point> downsample(List<Point> points) {
    if (points.size() <= MAX_POINTS) {
      return points;
    }
    int bucketSize = 2 * points.size() / MAX_POINTS + 1;
    List<Point> retained = new ArrayList<>();
    for (int from = 0; from < points.size(); from += bucketSize) {
      List<Point> known =
          points.subList(from, Math.min(from + bucketSize, points.size())).stream()
              .filter(point -> !Double.isNaN(point.y()))
              .sorted(Comparator.comparingDouble(Point::y))
              .toList();
      if (known.isEmpty()) {
        retained.add(points.get(from));
      } else {
        Point min = known.getFirst();
        Point max = known.getLast();
        retained.addAll(min.x() <= max.x() ? List.of(min, max) : List.of(max, min));
      }
    }
    return retained;
  }
}
