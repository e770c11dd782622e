package io.mixtura.cli.report;

import static com.google.common.base.Preconditions.checkState;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium of the test's own, driven through its DevTools protocol on loopback. */
final class Browser {
  private static final int PATIENCE_SECONDS = 120;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Script errors, console messages and refusals by the page's policy, since it was opened. */
  final List<String> complaints = new ArrayList<>();

  /** What the page asked for, itself included. */
  final List<String> requests = new ArrayList<>();

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final Process process;
  private WebSocket socket;
  private String session;
  private int lastId;
  private boolean loaded;
  private boolean downloading;
  private String downloadName;

  /** Looks at the property mixtura.chromium, and then on the PATH. */
  static Optional<Path> find() {
    String given = System.getProperty("mixtura.chromium");
    if (given != null) {
      return Optional.of(Path.of(given));
    }
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome", "chrome.exe")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path program, Path profile) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--window-size=1100,900",
                "--user-data-dir=" + profile));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // Chromium will not start as root with its sandbox.
    }
    command.add("about:blank");
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("log").toFile())
            .start();
  }

  void connect(Path profile) throws Exception {
    Path announcement = profile.resolve("DevToolsActivePort");
    for (int wait = 0;
        !Files.exists(announcement) || Files.readAllLines(announcement).size() < 2;
        wait++) {
      checkState(
          process.isAlive() && wait < 10 * PATIENCE_SECONDS,
          "Chromium did not start: %s",
          Files.readString(profile.resolve("log")));
      Thread.sleep(100);
    }
    List<String> lines = Files.readAllLines(announcement);
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1)), new Inbox())
            .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  void open(Path page) throws Exception {
    complaints.clear();
    requests.clear();
    loaded = false;
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (!loaded) {
      receive();
    }
  }

  /** Returns the value of a script's last expression. */
  JsonNode run(String script) throws Exception {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    checkState(
        !reply.has("exceptionDetails"), "%s threw %s", script, reply.get("exceptionDetails"));
    return reply.get("result").path("value");
  }

  /** Runs a script that saves one file, and returns that file under the name that the page gave. */
  Path download(String script, Path folder) throws Exception {
    call(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString(), "eventsEnabled", true));
    downloading = true;
    call("Runtime.evaluate", Map.of("expression", script, "userGesture", true));
    while (downloading) {
      checkState(complaints.isEmpty(), "nothing was saved: %s", complaints);
      receive();
    }
    return folder.resolve(downloadName);
  }

  /** Sets the width of the window, or with 0 restores it. */
  void setWidth(int pixels) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 0, "deviceScaleFactor", 0, "mobile", false));
  }

  /** Returns the whole page as PNG. */
  byte[] screenshot() throws Exception {
    JsonNode size = call("Page.getLayoutMetrics", Map.of()).get("cssContentSize");
    Map<String, Object> clip =
        Map.of(
            "x", 0, "y", 0, "width", size.get("width"), "height", size.get("height"), "scale", 1);
    return call("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true))
        .get("data")
        .binaryValue();
  }

  /** Ends the browser and its helpers, so that nothing writes to the profile afterwards. */
  void quit() throws Exception {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    if (socket != null && !socket.isOutputClosed()) {
      socket.sendText("{\"id\": 0, \"method\": \"Browser.close\"}", true).get();
      process.waitFor(20, TimeUnit.SECONDS);
    }
    all.forEach(ProcessHandle::destroyForcibly);
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    Map<String, Object> request =
        new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    JsonNode reply = receive();
    while (reply.path("id").asInt() != lastId) {
      reply = receive();
    }
    checkState(reply.has("result"), "%s failed: %s", method, reply);
    return reply.get("result");
  }

  private JsonNode receive() throws Exception {
    String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    checkState(text != null, "Chromium does not answer");
    JsonNode message = JSON.readTree(text);
    switch (message.path("method").asText()) {
      case "Page.loadEventFired" -> loaded = true;
      case "Browser.downloadWillBegin" ->
          downloadName = message.at("/params/suggestedFilename").asText();
      case "Browser.downloadProgress" ->
          downloading = message.at("/params/state").asText().equals("inProgress");
      case "Network.requestWillBeSent" -> requests.add(message.at("/params/request/url").asText());
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" -> {
        // The test's own reading of pixels draws a hint on performance.
        if (!text.contains("willReadFrequently")) {
          complaints.add(text);
        }
      }
      default -> {}
    }
    return message;
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder parts = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      parts.append(part);
      if (last) {
        inbox.add(parts.toString());
        parts.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
