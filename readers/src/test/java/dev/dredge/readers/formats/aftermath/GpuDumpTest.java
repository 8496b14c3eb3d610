package dev.dredge.readers.formats.aftermath;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.only;
import static dev.dredge.readers.Inputs.read;
import static dev.dredge.readers.Inputs.refusal;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.APPLICATION;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.CRASH;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.bytes;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.flag;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.group;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.process;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.state;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.text;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.u32;
import static dev.dredge.readers.formats.aftermath.GpuDumpBuilder.u64;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.readers.join.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuDumpTest {
  private static final String CONTEXT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <FGenericCrashContext><RuntimeProperties>
      <CrashType>GPUCrash</CrashType>
      <EngineVersion>5.6.1-1+++UE5</EngineVersion>
      <CommandLine>-AUTH_PASSWORD=hunter2 -epicusername=skipper</CommandLine>
      <LoginId>feedc0de</LoginId><MachineId>ABCDEF0123456789</MachineId>
      </RuntimeProperties><EngineData><RHI.AdapterName>Example GeForce</RHI.AdapterName></EngineData>
      </FGenericCrashContext>
      """;

  private static byte[] harbor(GpuDumpBuilder builder) {
    return builder
        .section(
            CRASH,
            group(0x09000000, u32(0x09000001, 57210)),
            process("harbor.exe", 7788, "Tue Mar  3 18:27:44 2026"),
            group(0x07000000, text(0x07000001, "AD104-A")),
            group(0x04000000, u32(0x04000001, 10), u32(0x04000002, 0), u32(0x04000003, 26100)),
            group(
                0x02000000,
                flag(0x02000001, false),
                u32(0x02000002, 8),
                group(
                    0x02000003,
                    group(0x02000100, flag(0x02000102, false)),
                    group(0x02000100, flag(0x02000102, true)))),
            group(
                0x03000000,
                u64(0x03000001, 0x4_1C2E_0000L),
                u32(0x03000003, 1),
                group(
                    0x03000002,
                    u32(0x03000105, 16 << 20),
                    u32(0x03000106, 2048),
                    u32(0x03000107, 2048))),
            group(
                0x05000000,
                group(
                    0x05000100,
                    u64(0x05000101, 0x9A3C_51E7_0B84_D26FL),
                    u64(0x05000102, 0x1F4),
                    u32(0x05000103, 2))))
        .section(APPLICATION, text(1, "Harbor"), text(2, "0.9.4"))
        .build();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  void bothVersionsAreReadWhereverTheVtablesStand(int version, boolean after) throws IOException {
    GpuDumpBuilder builder = new GpuDumpBuilder(version);

    Crash crash = crash(read(harbor(after ? builder.vtablesAfterTables() : builder)));

    assertThat(crash.facts().values())
        .map(Fact::value)
        .containsExactly(
            "572.10",
            "Harbor",
            "0.9.4",
            "Windows 10.0.26100",
            "D3D12",
            "NVIDIA",
            "AD104-A",
            "harbor.exe",
            "7788",
            "PageFault",
            "an engine was reset",
            "shader-9a3c51e70b84d26f-00000000000001f4.nvdbg");
    assertThat(crash.time()).hasToString("2026-03-03T18:27:44Z");
    assertThat(crash.pageFault().address()).hasToString("0x41C2E0000");
    assertThat(crash.shaders())
        .extracting(Shader::stage, Shader::hash)
        .containsExactly(tuple(Shader.Stage.VERTEX, 0x9A3C_51E7_0B84_D26FL));
    assertThat(crash.warnings()).isEmpty();
  }

  @Test
  void sampleIsWhatTheBuilderWrites() throws IOException {
    byte[] built = harbor(new GpuDumpBuilder(2));
    Files.write(Path.of("target/aftermath.nv-gpudmp"), built);

    assertThat(Path.of("../sample-dumps/aftermath.nv-gpudmp"))
        .as("the sample; the new one is in target")
        .hasBinaryContent(built);
  }

  @Test
  void whatIsNotConfirmedIsNotShown() throws IOException {
    PageFault fault = crash(read(harbor(new GpuDumpBuilder(2)))).pageFault();
    Crash compute =
        dump(
            state(3),
            group(0x05000000, group(0x05000100, u64(0x05000101, 1), u32(0x05000103, 7))),
            group(0x01000000, u32(0x01000003, 7)));

    assertThat(fault.access()).isNull();
    assertThat(fault.resource())
        .extracting("width", "height", "size", "destroyed")
        .containsExactly(2048L, null, 16L << 20, null);
    assertThat(only(compute.shaders()).stage()).isNull();
    assertThat(compute.api()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"3, TIMEOUT", "8, PAGE_FAULT", "9, NO_GPU_FAULT"})
  void stateIsTheFilesOwnNumber(int number, Signal.Kind kind) throws IOException {
    assertThat(dump(state(number)).signals()).map(Signal::kind).containsExactly(kind);
  }

  @Test
  void unknownStateIsShownByNumberAndMeansOnlyALoss() throws IOException {
    Crash crash = dump(state(2));

    assertThat(crash.fact(Fact.Key.DUMP_STATE)).startsWith("state 2");
    assertThat(crash.signals()).isEmpty();
    assertThat(crash.deviceRemoved()).isTrue();
  }

  @Test
  void valueOfAnotherTypeIsAbsent() throws IOException {
    assertThat(dump(state(8), group(0x03000000, u32(0x03000001, 0x7000))).pageFault().address())
        .isNull();
  }

  @Test
  void markerIsListedOnceAndWithNoState() throws IOException {
    Crash crash =
        withMarkers(
            Stream.of("Foam\0".getBytes(UTF_8), new byte[] {1, 2, 3}, "Foam".getBytes(UTF_8)));

    assertThat(only(crash.markerTrees()).markers())
        .containsExactly(new MarkerTree.Marker(0, "Foam", MarkerTree.State.UNKNOWN));
    assertThat(crash.fact(Fact.Key.DUMP_MARKERS)).isEqualTo("Foam");
  }

  @Test
  void markersBeyondTheirLimitAreLeftOutWithAWarning() throws IOException {
    Crash crash =
        withMarkers(IntStream.range(0, 1_001).mapToObj(i -> ("Pass " + i).getBytes(UTF_8)));

    assertThat(only(crash.markerTrees()).markers()).hasSize(1_000);
    assertThat(crash.warnings()).anyMatch(warning -> warning.contains("more than 1,000 markers"));
  }

  private static Crash withMarkers(Stream<byte[]> payloads) throws IOException {
    GpuDumpBuilder.Tag[] markers =
        payloads
            .map(
                payload ->
                    group(
                        0x08010100,
                        u32(0x08010103, 2),
                        group(0x08020000, group(0x08020001, bytes(0x08020101, payload)))))
            .toArray(GpuDumpBuilder.Tag[]::new);
    return dump(state(3), group(0x08000000, group(0x08010000, group(0x08010002, markers))));
  }

  @Test
  void contextInsideNamesTheGpuAndKeepsItsSecrets() throws IOException {
    Crash crash =
        crash(
            read(
                new GpuDumpBuilder(2)
                    .section(CRASH, state(3))
                    .section(APPLICATION, text(0x10000, CONTEXT), text(0x10001, "skipper"))
                    .build()));

    assertThat(crash.fact(Fact.Key.GPU)).isEqualTo("Example GeForce");
    assertThat(crash.producer().id()).isEqualTo("unreal");
    assertThat(crash.toString())
        .doesNotContain("hunter2", "skipper", "feedc0de", "ABCDEF0123456789");
  }

  @Test
  void otherVersionIsRefusedByName() throws IOException {
    assertThat(refusal(read(harbor(new GpuDumpBuilder(3)))))
        .contains("Aftermath dump of version 3");
  }

  @Test
  void cutDumpIsRefusedOrWarnedOf() throws IOException {
    byte[] whole = harbor(new GpuDumpBuilder(2));
    int kept = 0;
    for (int length = 8; length < whole.length; length += 3) {
      Reading reading = read(Arrays.copyOf(whole, length));
      if (reading.crashes().isEmpty()) {
        assertThat(refusal(reading)).contains("cut off");
      } else {
        kept++;
        assertThat(crash(reading).warnings())
            .anyMatch(warning -> warning.contains("cut off after"));
      }
    }
    assertThat(kept).isGreaterThan(100);
  }

  @Test
  void damagedDumpGivesACrashOrAReason() throws IOException {
    Random random = new Random(12);
    for (int i = 0; i < 400; i++) {
      byte[] dump = harbor(new GpuDumpBuilder(2));
      for (int flips = 1 + random.nextInt(6); flips > 0; flips--) {
        dump[4 + random.nextInt(dump.length - 4)] =
            (byte) (random.nextBoolean() ? 0xFF : random.nextInt());
      }

      Reading reading = read(dump);

      assertThat(reading.crashes().size() + reading.skipped().size()).isOne();
    }
  }

  @Test
  void sharedNodesCannotMultiplyTheWork() throws IOException {
    GpuDumpBuilder.Tag node = bytes(0x08020101, new byte[] {'a', 'b'});
    for (int tag :
        new int[] {0x08020001, 0x08020000, 0x08010100, 0x08010002, 0x08010000, 0x08000000}) {
      node = new GpuDumpBuilder.Tag(tag, 10, null, Collections.nCopies(2_000, node));
    }

    Crash crash = dump(state(3), node);

    assertThat(crash.has(Signal.Kind.TIMEOUT)).isTrue();
    assertThat(crash.incomplete()).isTrue();
  }

  private static Crash dump(GpuDumpBuilder.Tag... nodes) throws IOException {
    return crash(read(new GpuDumpBuilder(1).section(CRASH, nodes).build()));
  }
}
