package dev.dredge.format.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.dredge.format.Digest;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Version;
import dev.dredge.format.privacy.Privacy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotFormatTest {
  private static final Path SCHEMA_FILE = Path.of("src/main/schema/snapshot-v1.schema.json");

  @Property(tries = 500, seed = "1")
  void roundTripLosesNothing(@ForAll Random random) throws IOException {
    Crash crash = RandomCrash.from(random);

    assertThat(read(write(crash))).isEqualTo(crash);
  }

  @Property(tries = 60, seed = "2")
  void writtenSnapshotFollowsTheSchema(@ForAll Random random) throws IOException {
    JsonNode written = new ObjectMapper().readTree(write(RandomCrash.from(random)));

    assertThat(schema().validate(written)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"version\": 2",
        "\"version\": 1, \"pageFault\": {\"address\": \"12\"}",
        "\"version\": 1, \"commandLists\": [{\"completed\": -1}]",
        "\"version\": 1, \"allocations\": [{\"size\": 1}]"
      })
  void schemaRejectsWrongFields(String fields) throws IOException {
    String snapshot = "{\"format\": \"dredge-snapshot\", " + fields + "}";

    assertThat(schema().validate(snapshot, InputFormat.JSON)).hasSize(1);
  }

  @Test
  void frozenVersionOneFollowsTheSchema() throws IOException {
    assertThat(schema().validate(Samples.snapshot(), InputFormat.JSON)).isEmpty();
  }

  @Test
  void frozenVersionOneKeepsItsMeaning() throws IOException {
    Crash crash = read(Samples.snapshot());

    assertThat(crash.warnings()).containsExactly("A line was cut.");
    assertThat(Digest.of(crash))
        .containsExactly(
            "removed DEVICE_HUNG",
            "tree Direct",
            "marker 0 active Frame",
            "marker 1 finished Sky",
            "marker 1 not-started Bloom",
            "list Scene on Direct 12 of 150",
            "op 10 BeginEvent",
            "context 10 Foam",
            "op 11 ResourceBarrier",
            "op 12 DispatchRays",
            "op 13 (name unknown)",
            "op 14 (unknown op)",
            "op 15 Op 4000",
            "list on of 1",
            "op 0 Present",
            "fault 0xFFFF8003A0004000",
            "object live Heap Pool",
            "object freed Resource Spray",
            "object evicted Resource Far",
            "object unknown Type 99",
            "range freed Resource Spray 0x3A0000000 65536",
            "range evicted Resource Far 0x3B0000000 4096",
            "range unknown 0x3C0000000 16",
            "memory 5120 of 4096",
            "message VULKAN PERFORMANCE Layer -5 Slow-path x3 late",
            "text Slow.",
            "names VkImage Reef",
            "report D3D12",
            "owner ID3D12Device Main 2 1",
            "total ID3D12Device 1");
  }

  @Test
  void everyValueOfFrozenVersionOneIsWrittenAgain() throws IOException {
    ObjectMapper json = new ObjectMapper();

    assertHolds(
        json.readTree(write(read(Samples.snapshot()))), json.readTree(Samples.snapshot()), "");
  }

  private static void assertHolds(JsonNode written, JsonNode frozen, String path) {
    if (frozen.isObject()) {
      frozen
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      written.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
    } else if (frozen.isArray()) {
      for (int i = 0; i < frozen.size(); i++) {
        assertHolds(written.path(i), frozen.get(i), path + "/" + i);
      }
    } else if (!frozen.isNull()) {
      assertThat(written.toString()).as(path).isEqualTo(frozen.toString());
    }
  }

  private static Schema schema() throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(SCHEMA_FILE));
  }

  private static Crash read(String text) throws IOException {
    return SnapshotReader.read("a.dred", new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static String write(Crash crash) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SnapshotWriter.write(crash, Privacy.SHOW_ALL, out);
    return out.toString(UTF_8);
  }

  @Test
  void wordsOfFrozenVersionOneBecomeTypedEvidence() throws IOException {
    Crash crash = read(Samples.snapshot());

    assertThat(crash.signals())
        .extracting(Signal::kind)
        .containsExactlyInAnyOrder(
            Signal.Kind.PAGE_FAULT, Signal.Kind.DUMP_WRITTEN, Signal.Kind.OUT_OF_VIDEO_MEMORY);
    assertThat(crash.recording())
        .containsExactly(
            RecordingFlag.MARKERS_ONLY, RecordingFlag.FAULT_FROM_DRIVER, RecordingFlag.GUESSED);
    assertThat(crash.api()).isEqualTo(GraphicsApi.D3D12);
    assertThat(crash.pageFault().resource().width()).isEqualTo(4);
  }

  /**
   * The first release converted a made-up log of Unreal 5.5 into this file, which must never be
   * changed.
   */
  @Test
  void breadcrumbsThatTheFirstReleaseStoredAsPrintedAreReadByInAndOut() throws IOException {
    Crash crash =
        read(
            Files.readString(
                Path.of("src/test/resources/dev/dredge/format/snapshot/version-1-converted.dred")));

    assertThat(crash.producer()).isEqualTo(new Producer("unreal", Version.parse("5.5.2")));
    assertThat(Digest.of(crash)).contains("marker 1 finished Ropes", "marker 1 active Sails");
  }
}
