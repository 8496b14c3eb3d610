package dev.dredge.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** Makes a snapshot with full command lists and as many allocations as DRED remembers. */
final class BigSnapshot {
  static final String ANSWER = "Use after free of “Buffer 40000”";

  private static final int LIST = 62_500;
  private static final int PASS = 250;
  private static final int ALLOCATIONS = 65_000;
  private static final long BASE = 1L << 32;
  private static final int SIZE = 1 << 16;

  /** DrawInstanced, DrawIndexedInstanced, ExecuteIndirect, Dispatch and ResourceBarrier. */
  private static final int[] WORK = {3, 4, 4, 4, 5, 6, 6, 15};

  private BigSnapshot() {}

  static void write(Path file, int ops) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "{\"format\":\"dredge-snapshot\",\"version\":1,\"reason\":\"0x887A0006\",\"frame\":9000,\n");
      out.write(
          "\"pageFault\":{\"address\":\"0x"
              + Long.toHexString(BASE + 40_000L * SIZE + 4096)
              + "\"},\n\"commandLists\":[\n");
      int lists = ops / LIST;
      for (int i = 0; i < lists; i++) {
        out.write(i == 0 ? "" : ",\n");
        list(out, i, i < lists / 2 ? LIST : i == lists / 2 ? LIST / 2 + 100 : 0, random);
      }
      out.write("],\n\"allocations\":[\n");
      for (int i = 0; i < ALLOCATIONS; i++) {
        out.write(
            String.format(
                Locale.ROOT,
                "%s{\"name\":\"Buffer %d\",\"type\":34,\"address\":\"0x%X\",\"size\":%d,\"createdFrame\":%d,\"freedFrame\":%s}",
                i == 0 ? "" : ",\n",
                i,
                BASE + (long) i * SIZE,
                SIZE,
                random.nextInt(8000),
                i % 8 == 0 ? "8998" : "null"));
      }
      out.write("]}\n");
    }
  }

  private static void list(Writer out, int number, int completed, Random random)
      throws IOException {
    StringJoiner ops = new StringJoiner(",");
    StringJoiner contexts = new StringJoiner(",");
    for (int i = 0; i < LIST; i++) {
      ops.add(
          Integer.toString(
              i % PASS == 0 ? 1 : i % PASS == PASS - 1 ? 2 : WORK[random.nextInt(WORK.length)]));
      if (i % PASS == 0) {
        contexts.add("{\"index\":" + i + ",\"text\":\"Pass " + i / PASS + "\"}");
      }
    }
    out.write(
        "{\"name\":\"List "
            + number
            + "\",\"queue\":\"Graphics\",\"total\":"
            + LIST
            + ",\"completed\":"
            + completed
            + ",\"ops\":["
            + ops
            + "],\"contexts\":["
            + contexts
            + "]}");
  }
}
