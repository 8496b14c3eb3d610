package dev.dredge.benchmark;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies a minidump, with one more range of memory that the file holds as a hole. */
final class PaddedDump {
  private static final int MEMORY_64_LIST = 9;
  private static final long UNUSED_ADDRESS = 0x7000_0000_0000L;

  private PaddedDump() {}

  static void write(Path from, Path to, long padding) throws IOException {
    ByteBuffer dump = ByteBuffer.wrap(Files.readAllBytes(from)).order(ByteOrder.LITTLE_ENDIAN);
    int entry = dump.getInt(12);
    while (dump.getInt(entry) != MEMORY_64_LIST) {
      entry += 12;
    }
    int list = dump.getInt(entry + 8);
    int ranges = (int) dump.getLong(list);
    int dataStart = (int) dump.getLong(list + 8);
    // The ranges' bytes lie back to back, so a longer list and a copy of them go at the end.
    ByteBuffer longer = ByteBuffer.allocate(16 * (ranges + 2)).order(ByteOrder.LITTLE_ENDIAN);
    longer.putLong(ranges + 1L).putLong((long) dump.capacity() + longer.capacity());
    int dataSize = 0;
    for (int i = 1; i <= ranges; i++) {
      longer.putLong(dump.getLong(list + 16 * i)).putLong(dump.getLong(list + 16 * i + 8));
      dataSize += (int) dump.getLong(list + 16 * i + 8);
    }
    longer.putLong(UNUSED_ADDRESS).putLong(padding);
    dump.putInt(entry + 4, longer.capacity()).putInt(entry + 8, dump.capacity());
    try (RandomAccessFile out = new RandomAccessFile(to.toFile(), "rw")) {
      out.write(dump.array());
      out.write(longer.array());
      out.write(dump.array(), dataStart, dataSize);
      out.setLength(out.getFilePointer() + padding);
    }
  }
}
