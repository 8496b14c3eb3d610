package dev.dredge.app.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.dredge.app.StandInMachine;
import dev.dredge.app.cli.Cli;
import dev.dredge.app.cli.Invocation;
import dev.dredge.app.settings.UserFolders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code dredge run --json} made of a native program, whose log is part of what was said. */
record Recorded(int status, JsonNode report, Path folder, String said) {
  static final Path TEST_SOURCES = Sources.ROOT.resolve("recorder/src/test/cpp");

  /** The compiler's arguments for the program that has the fake driver. */
  static String[] standIn(String... flags) {
    return Stream.concat(
            Stream.of(flags),
            Stream.of("-I" + Sources.test(""), TEST_SOURCES.resolve("layer_test.cpp").toString()))
        .toArray(String[]::new);
  }

  static Recorded run(Path scratch, Path dredgeHome, Map<String, String> variables, String... words)
      throws IOException {
    StandInMachine machine = new StandInMachine(Files.createTempDirectory(scratch, "home"));
    machine.dredgeHome = dredgeHome;
    machine.variables.putAll(variables);
    Path folder = machine.home.resolve("recording");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Cli.run(
            Invocation.of(
                Stream.concat(Stream.of("run", "--json", "--out", "" + folder), Stream.of(words))
                    .toArray(String[]::new)),
            out,
            err,
            () -> new UserFolders(machine.home, machine.home),
            Cli.Window.NONE,
            machine::host);
    for (String name : Snapshots.fileNames(folder)) {
      if (name.endsWith(".dred")) {
        Snapshots.read(folder.resolve(name));
      }
    }
    return new Recorded(
        status,
        new JsonMapper().readTree(out.toByteArray()),
        folder,
        err.toString(UTF_8) + Files.readString(folder.resolve("output.log")));
  }

  /** The one crash of a program whose own checks held. */
  JsonNode crash() {
    assertThat(status).as(said).isEqualTo(4);
    assertThat(report.path("crashes")).hasSize(1);
    return report.at("/crashes/0");
  }
}
