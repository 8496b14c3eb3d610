package dev.dredge.app.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.dredge.app.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a native program wrote, as plain JSON and through the command line. */
final class Snapshots {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Snapshots() {}

  /** The snapshot itself, which must be strict UTF-8 and satisfy the schema. */
  static JsonNode read(Path file) throws IOException {
    Path definition = Sources.ROOT.resolve("dump-format/src/main/schema/snapshot-v1.schema.json");
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(JSON.readTree(definition.toFile()));
    JsonNode snapshot = JSON.readTree(Files.readString(file));
    assertThat(schema.validate(snapshot)).as("schema errors in %s", file).isEmpty();
    return snapshot;
  }

  /** The one crash that {@code analyze --json} finds in a valid snapshot. */
  static JsonNode analyze(Path file) throws IOException {
    read(file);
    return analyzeAny(file);
  }

  static JsonNode analyzeAny(Path file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Cli.run(new String[] {"analyze", "--json", file.toString()}, out, err);
    assertThat(status).as(err.toString(UTF_8)).isZero();
    JsonNode crashes = JSON.readTree(out.toByteArray()).path("crashes");
    assertThat(crashes).hasSize(1);
    return crashes.get(0);
  }

  /** The values at these space-separated paths, joined by "|", with "-" for an absent one. */
  static String row(JsonNode object, String paths) {
    return Stream.of(paths.split(" "))
        .map(path -> object.at(path.isEmpty() ? "" : "/" + path))
        .map(value -> value.isMissingNode() || value.isNull() ? "-" : value.asText())
        .collect(Collectors.joining("|"));
  }

  /** One {@link #row} for each item of an array. */
  static List<String> rows(JsonNode array, String paths) {
    return array.valueStream().map(item -> row(item, paths)).toList();
  }

  static List<String> warnings(JsonNode holder) {
    return holder.path("warnings").valueStream().map(JsonNode::asText).toList();
  }

  /** The snapshot that a capture saved, which must be all that its folder holds. */
  static Path onlyFile(Path folder) throws IOException {
    List<String> names = fileNames(folder);
    assertThat(names).singleElement().asString().endsWith(".dred");
    return folder.resolve(names.get(0));
  }

  static List<String> fileNames(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
