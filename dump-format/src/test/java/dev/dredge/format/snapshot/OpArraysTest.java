package dev.dredge.format.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.OpSequence;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpArraysTest {
  private static Crash read(String ops) throws IOException {
    String json =
        "{\"format\":\"dredge-snapshot\",\"version\":1,\"commandLists\":[{\"name\":\"[a\",\"completed\":0,\"ops\":["
            + ops
            + "]}],\n\"reason\":\"0x887A0006\"}";
    return SnapshotReader.read("a.dred", new ByteArrayInputStream(json.getBytes(UTF_8)));
  }

  @Provide
  Arbitrary<String> gaps() {
    return Arbitraries.of(",", ", ", ",\n  ", ",\r\n\t", ",\r", " ,", "\n,", "," + " ".repeat(70));
  }

  @Property(seed = "1", tries = 60)
  void anyLayoutGivesTheSameOpsAndKeepsTheLineNumbers(@ForAll long seed, @ForAll("gaps") String gap)
      throws IOException {
    Random random = new Random(seed);
    int[] ops =
        random
            .ints(1 + random.nextInt(6_000), 3, random.nextBoolean() ? 50 : 1_002)
            .map(op -> op == 3 ? 0 : op)
            .toArray();
    String text = IntStream.of(ops).mapToObj(Integer::toString).collect(joining(gap));
    Crash crash = read(text);
    assertThat(crash.commandLists().get(0).ops()).isEqualTo(OpSequence.of(ops));
    assertThat(crash.reason().origin().position()).isEqualTo(text.lines().count() + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,,4", "3,04,5", "3,4 5,6"})
  void malformedArrayIsNotReadAsAnotherOne(String ops) {
    assertThatThrownBy(() -> read(ops)).hasMessageContaining("not valid JSON at line 1");
  }
}
