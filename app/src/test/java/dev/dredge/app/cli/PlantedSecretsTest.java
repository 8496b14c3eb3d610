package dev.dredge.app.cli;

import static dev.dredge.app.cli.Run.dredge;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dredge.analyzer.index.IndexPlace;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.app.StandInMachine;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plants made-up secrets all over the golden inputs, and looks for them in all that Dredge writes.
 */
class PlantedSecretsTest {
  /** Every planted value has this in it, and nothing else has. */
  private static final String TRACE = "zq81";

  private static final String KNOWN = TRACE + "known7";

  private static final List<String> FORMS =
      List.of(
          "--token %s",
          "password = %s",
          "'password': '%s'",
          "https://ann:%s@example.org/up",
          "Authorization: Token %s",
          "secret_key=%s",
          "%s@example.org",
          "/Game/Maps/Pier?Name=%s",
          "\\\\%s\\builds",
          "ghp_%sAAAAAAAAAAAAAAAAAAAA",
          "for " + KNOWN);

  private static final Set<String> STRUCTURE = Set.of("format", "file");
  private static final JsonMapper JSON = new JsonMapper();

  @TempDir Path folder;

  static List<Path> logs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../golden/inputs"))) {
      return files
          .filter(
              file ->
                  file.toString().matches(".*\\.(?:log|txt)")
                      && !file.toString().contains("no-crash"))
          .sorted()
          .toList();
    }
  }

  @Test
  void noSecretInAnyLineOfALogReachesAnOutput() throws IOException {
    assertThatNoOutputHasASecret(plantInLogs(Files.createDirectory(folder.resolve("in"))));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void noSecretReachesACollectedZipOrARecording() throws IOException {
    StandInMachine machine = new StandInMachine(folder.resolve("home"));
    Path logs = plantInLogs(Files.createDirectories(machine.home.resolve("Reef/Saved/Logs")));
    machine.file("Reef/Reef.uproject", "{}");
    machine.script("bin/journalctl", "echo 'amdgpu: reset, by --token " + TRACE + "kernel7'");
    machine.script("print", "cat \"$1\"/*");
    Path zip = folder.resolve("sent.zip");
    Path recording = folder.resolve("recording");

    Run.on(machine, "collect", "Reef", "--since", "2000-01-01", "-o", zip).exits(0);
    Run.on(machine, "run", "--json", "--out", recording, "--", "./print", logs).exits(4);

    List<String> texts = new ArrayList<>(CollectTest.entries(zip).values());
    assertThat(texts).hasSize(logs().size() + 2);
    texts.add(Files.readString(recording.resolve("output.log"), ISO_8859_1));
    assertThat(withTrace(texts.stream())).isEmpty();
  }

  private static Path plantInLogs(Path inbox) throws IOException {
    Random random = new Random(1);
    for (Path log : logs()) {
      List<String> lines = new ArrayList<>(List.of("started with api_key=" + KNOWN));
      for (String line : Files.readAllLines(log, ISO_8859_1)) {
        lines.add(random.nextInt(3) == 0 ? line + " " + secret(random) : line);
        if (random.nextInt(8) == 0) {
          lines.add("GPU crash reporter: " + secret(random));
        }
      }
      Files.write(inbox.resolve(random.nextInt(1 << 30) + ".log"), lines, ISO_8859_1);
    }
    return inbox;
  }

  private static Stream<String> withTrace(Stream<String> texts) {
    return texts
        .flatMap(String::lines)
        .filter(line -> line.toLowerCase(Locale.ROOT).contains(TRACE))
        .distinct()
        .limit(10);
  }

  @Test
  void noSecretInAnyFieldOfASnapshotReachesAnOutput() throws IOException {
    Random random = new Random(2);
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (Path log : logs()) {
      Run converted = dredge("convert", log, "--crash", 1, "-o", "-");
      if (converted.status() == 0) {
        ObjectNode snapshot = (ObjectNode) JSON.readTree(converted.out());
        plant(snapshot, false, random);
        snapshot.putObject("tags").put("api key", KNOWN).put("note", secret(random));
        Files.writeString(inbox.resolve(random.nextInt(1 << 30) + ".dred"), snapshot.toString());
      }
    }

    assertThatNoOutputHasASecret(inbox);
  }

  @Test
  void userNamesAreMaskedInEveryOutputOnRequest() throws IOException {
    Path home = Files.createDirectories(folder.resolve("home/zq81 lee"));
    Path log =
        Files.writeString(
            home.resolve("a.log"),
            "[error] The GPU device was removed\n[error] GPU crash dump "
                + "at length ".repeat(6)
                + "is C:\\Users\\Ann zq81\\a.dmp\n");

    for (String command :
        List.of(
            "analyze",
            "analyze --json",
            "convert -o -",
            "triage --no-cache --csv",
            "triage --no-cache --json",
            "diff --json LOG")) {
      List<Object> words =
          new ArrayList<>(
              Stream.of(command.split(" "))
                  .map(word -> word.replace("LOG", log.toString()))
                  .toList());
      words.add(log);
      assertThat(dredge(words.toArray()).exits(0).out()).as(command).contains(TRACE);
      words.add("--mask-user-names");
      assertThat(dredge(words.toArray()).exits(0).out())
          .as(command)
          .contains("<user>")
          .doesNotContain(TRACE);
    }
  }

  private void assertThatNoOutputHasASecret(Path inbox) throws IOException {
    List<Run> runs =
        new ArrayList<>(
            List.of(
                dredge("analyze", inbox),
                dredge("analyze", inbox, "--json"),
                dredge("triage", inbox, "--no-cache", "--list-skipped"),
                dredge("triage", inbox, "--no-cache", "--csv"),
                dredge("triage", inbox, "--no-cache", "--json"),
                dredge("triage", inbox, "--no-cache", "-o", "-")));
    assertThat(runs.get(1).json().path("crashes").size()).isGreaterThan(logs().size() / 2);
    try (Stream<Path> files = Files.list(inbox)) {
      List<Path> all = files.sorted().toList();
      for (int i = 1; i < all.size(); i++) {
        runs.add(dredge("convert", all.get(i), "--crash", 1, "-o", "-"));
        runs.add(dredge("report", all.get(i), "--crash", 1, "-o", "-"));
        runs.add(dredge("diff", all.get(i - 1), all.get(i), "--crash", "1,1"));
      }
    }
    assertThat(withTrace(runs.stream().map(run -> run.out() + run.err()))).isEmpty();
    assertThat(index(inbox)).contains(Secrets.HIDDEN).doesNotContainIgnoringCase(TRACE);
  }

  private String index(Path inbox) throws IOException {
    Path cache = folder.resolve("cache");
    try (Triage triage =
        new Triage(
            List.of(inbox),
            () -> ReadOptions.DEFAULT,
            new IndexPlace(cache, () -> "test", 1, Assertions::fail))) {
      triage.scan(new Progress());
    }
    return Files.readString(cache.resolve("dredge-index.db"), ISO_8859_1);
  }

  /** Words of the format get one only now and then, so that most records are still read. */
  private static void plant(JsonNode node, boolean isSource, Random random) {
    if (node instanceof ObjectNode object) {
      object
          .properties()
          .forEach(
              field -> {
                boolean free =
                    field
                        .getKey()
                        .matches(
                            "name|text|queue|description|detail|meaning|value|gpu|application|build");
                if (!field.getValue().isTextual()) {
                  plant(field.getValue(), field.getKey().equals("sources"), random);
                } else if (!STRUCTURE.contains(field.getKey())
                    && !isSource
                    && random.nextInt(free ? 2 : 30) == 0) {
                  field.setValue(object.textNode(field.getValue().asText() + " " + secret(random)));
                }
              });
    } else if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        if (array.get(i).isTextual() && random.nextInt(4) == 0) {
          array.set(i, array.get(i).asText() + " " + secret(random));
        }
        plant(array.get(i), isSource, random);
      }
    }
  }

  private static String secret(Random random) {
    return FORMS
        .get(random.nextInt(FORMS.size()))
        .replace("%s", TRACE + Integer.toString(1_000_000 + random.nextInt(1 << 30), 36));
  }
}
