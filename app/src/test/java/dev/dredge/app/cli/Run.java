package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.dredge.app.StandInMachine;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.recorder.host.Host;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** A command line that has run. Whatever it was, it printed no stack trace and no control code. */
record Run(int status, String out, String err) {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  static Run dredge(Object... words) {
    return of(invocation(words));
  }

  static Run on(StandInMachine machine, Object... words) {
    return on(machine, Cli.Window.NONE, words);
  }

  static Run on(StandInMachine machine, Cli.Window window, Object... words) {
    UserFolders folders = new UserFolders(machine.home.resolve("config"), machine.home);
    return of(
        (out, err) -> Cli.run(invocation(words), out, err, () -> folders, window, machine::host));
  }

  static Run of(Invocation invocation) {
    return of(
        (out, err) ->
            Cli.run(
                invocation,
                out,
                err,
                UserFolders::ofThisUser,
                Cli.Window.NONE,
                () -> Host.current(false)));
  }

  private static Invocation invocation(Object... words) {
    return Invocation.of(Stream.of(words).map(String::valueOf).toArray(String[]::new));
  }

  private static Run of(ToIntBiFunction<OutputStream, OutputStream> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = command.applyAsInt(out, err);
    Run run = new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    assertThat(run.err).doesNotContain("Exception", "internal error");
    assertThat((run.out + run.err).replace("\r\n", "\n"))
        .doesNotContainPattern("[\\p{Cc}\\u202A-\\u202E&&[^\\n]]");
    return run;
  }

  Run exits(int expected) {
    assertThat(status).as("exit status, after: %s", err).isEqualTo(expected);
    return this;
  }

  JsonNode json() throws IOException {
    JsonNode report = JSON.readTree(out);
    assertThat(report.path("reportVersion").asInt()).isEqualTo(1);
    return report;
  }
}
