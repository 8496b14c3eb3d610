package dev.dredge.readers.formats.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.model.Crash;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.LogText;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.scan.KeywordFinder;
import dev.dredge.readers.formats.log.scan.LineScanner;
import dev.dredge.readers.formats.log.scan.TunedFinder;
import dev.dredge.readers.read.Extract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Reads logs with a fixed list of dialects. One reader serves any number of threads. */
public final class LogReader {
  private static final int START = 16 << 10;
  private static final int MOST_KEPT = 200;
  private static final int LONGEST_KEPT = 2_000;

  private final List<Function<Draft, Dialect>> factories;
  private final TunedFinder keywords;
  private final Map<String, List<Crash>> messages = new ConcurrentHashMap<>();

  /** Takes any number of dialects, in the order in which a line is offered to them. */
  public LogReader(List<Function<Draft, Dialect>> factories) {
    this.factories = List.copyOf(factories);
    Map<String, int[]> owners = new HashMap<>();
    Draft unused = new Draft();
    for (int i = 0; i < factories.size(); i++) {
      for (LinePattern pattern : factories.get(i).apply(unused).patterns()) {
        for (String keyword : pattern.keywords()) {
          int[] earlier = owners.get(keyword);
          int[] all = earlier == null ? new int[1] : Arrays.copyOf(earlier, earlier.length + 1);
          all[all.length - 1] = i;
          owners.put(keyword, all);
        }
      }
    }
    keywords = new TunedFinder(new KeywordFinder(owners));
  }

  /** Reads a log in UTF-8. */
  public Extract read(String file, InputStream narrow) throws IOException {
    return read(file, narrow, LongUnaryOperator.identity(), start -> LogText.OF_PROGRAM);
  }

  /**
   * The same for a text whose lines have other numbers in its file, and whose start tells its kind.
   */
  public Extract read(
      String file,
      InputStream narrow,
      LongUnaryOperator lineInFile,
      Function<Stream<String>, LogText> kind)
      throws IOException {
    CheckedInputStream checked = new CheckedInputStream(narrow, new CRC32());
    LogPass pass;
    PushbackInputStream whole = new PushbackInputStream(checked, START);
    byte[] start = whole.readNBytes(START);
    whole.unread(start);
    try (LineScanner scanner = new LineScanner(whole, keywords)) {
      pass = new LogPass(file, kind.apply(lines(start)), lineInFile, scanner, factories);
      pass.readLines();
    }
    return pass.finish(checked.getChecksum().getValue());
  }

  /**
   * The crashes in a short message, for what they say and not for where: most of an inbox's crashes
   * have one of a few messages, which is read once.
   */
  public List<Crash> crashesInMessage(String file, String message) throws IOException {
    List<Crash> crashes = messages.get(message);
    if (crashes == null) {
      crashes = read(file, new ByteArrayInputStream(message.getBytes(UTF_8))).crashes();
      if (message.length() <= LONGEST_KEPT && messages.size() < MOST_KEPT) {
        messages.put(message, crashes);
      }
    }
    return crashes;
  }

  /** They are decoded as they are asked for, since a few mostly tell the kind of text. */
  private static Stream<String> lines(byte[] start) {
    return new String(start, ISO_8859_1)
        .lines()
        .map(line -> new String(line.getBytes(ISO_8859_1), UTF_8));
  }
}
