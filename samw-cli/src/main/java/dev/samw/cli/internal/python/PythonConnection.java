package dev.samw.cli.internal.python;

import dev.samw.report.internal.format.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/// The pipes to the Python package, which has started this process. The two are released together,
/// so the protocol is no promise to anyone else.
///
/// The caller's first line is a JSON object: the command's `arguments`, and whether it wants
/// `progress` and a report's `charts`. Each later line answers a request, with its number, the
/// responses and a full stop, separated by spaces. The line `end` or the end of its input stops the
/// command as Ctrl-C does, on any system, and also when the caller has died.
///
/// Each line to the caller is a JSON object, whose first field says what it is: the result's
/// `text`, a `notice` for the user, the `warnings`, the errors (`mistakes`), a `request` for
/// simulations, one that is `withdrawn`, or the `exit` code.
public final class PythonConnection {
  private final BufferedReader in;
  private final Writer out;
  private final List<String> arguments = new ArrayList<>();
  private final AtomicLong requests = new AtomicLong();
  private final Map<Long, BlockingQueue<double[]>> waiting = new ConcurrentHashMap<>();
  private boolean progress;
  private boolean charts;

  /// Reads the caller's first line.
  public PythonConnection(BufferedReader in, Writer out) throws IOException {
    this.in = in;
    this.out = out;
    try (JsonParser json =
        new JsonFactory().createParser(ObjectReadContext.empty(), String.valueOf(in.readLine()))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          arguments.add(json.getString());
        } else if (token == JsonToken.VALUE_TRUE) {
          progress |= json.currentName().equals("progress");
          charts |= json.currentName().equals("charts");
        }
      }
    }
  }

  public List<String> arguments() {
    return List.copyOf(arguments);
  }

  boolean showsProgress() {
    return progress;
  }

  /// Whether a report may run more simulations for its charts.
  boolean showsCharts() {
    return charts;
  }

  /// Returns a writer that sends what it holds, as a line of `kind`, each time it is flushed.
  Writer openWriter(String kind) {
    return new StringWriter() {
      @Override
      public void flush() {
        send(new JsonObject().put(kind, toString()).toLine());
        getBuffer().setLength(0);
      }
    };
  }

  void sendWarnings(List<String> warnings) {
    send(new JsonObject().put("warnings", warnings).toLine());
  }

  /// Sends the list of `--json-errors`.
  void sendErrors(String list) {
    send("{\"mistakes\": " + list + "}");
  }

  /// Says that the command is over. The caller then ends its input.
  public void sendExit(int code) {
    send(new JsonObject().put("exit", code).toLine());
  }

  /// Hands each answer to the thread that waits for it, and returns when the input ends.
  public void listen() {
    try {
      for (String line = in.readLine(); line != null && !line.equals("end"); line = in.readLine()) {
        // A caller that is stopped in the middle of a line never writes the full stop.
        if (line.endsWith(" .")) {
          deliverResponse(line.split(" "));
        }
      }
    } catch (IOException _) {
      // A pipe that has broken has ended too.
    }
  }

  private void deliverResponse(String[] words) {
    BlockingQueue<double[]> asker = waiting.remove(Long.parseLong(words[0]));
    if (asker != null) {
      asker.add(
          Arrays.stream(words, 1, words.length - 1)
              .mapToDouble(word -> word.equals("nan") ? Double.NaN : Double.parseDouble(word))
              .toArray());
    }
  }

  /// Returns, for each policy in turn and each of its seeds, the value of each field.
  double[] requestSimulations(List<JsonObject> policies, List<Long> seeds, List<String> fields)
      throws InterruptedException {
    long number = requests.incrementAndGet();
    BlockingQueue<double[]> answer = new ArrayBlockingQueue<>(1);
    waiting.put(number, answer);
    JsonObject request = new JsonObject().put("request", number).put("policies", policies);
    send(request.put("seeds", seeds).put("fields", fields).toLine());
    try {
      return answer.take();
    } catch (InterruptedException e) {
      waiting.remove(number);
      send(new JsonObject().put("withdrawn", number).toLine());
      throw e;
    }
  }

  private synchronized void send(String line) {
    try {
      out.write(line + "\n");
      out.flush();
    } catch (IOException _) {
      // The caller has gone, and the end of its input stops the command.
    }
  }
}
