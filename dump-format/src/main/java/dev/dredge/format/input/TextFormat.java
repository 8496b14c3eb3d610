package dev.dredge.format.input;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.SalvagedStream;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.model.Extract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** A format that is streamed as text. If the stream fails, what came before is kept. */
abstract class TextFormat implements FileFormat {
  /** Reads bytes in which ASCII is itself. */
  abstract Extract readText(String name, InputStream narrow, ReadOptions options)
      throws IOException;

  @Override
  public final Extract read(InputFile file, ReadOptions options, Progress progress)
      throws IOException {
    try (InputStream in = file.stored().open(progress::advance)) {
      SalvagedStream salvaged = new SalvagedStream(in);
      Extract extract = decode(file.name(), salvaged, options);
      IOException failure = salvaged.failure();
      if (failure == null) {
        return extract;
      } else if (extract.crashes().isEmpty()) {
        throw failure;
      }
      String warning =
          file.shortName()
              + " could not be read to its end ("
              + Causes.of(failure)
              + "), so what was read may be incomplete or wrong.";
      return Extract.of(extract.crashes().stream().map(crash -> crash.withLoss(warning)).toList());
    }
  }

  private Extract decode(String name, InputStream in, ReadOptions options) throws IOException {
    byte[] head = Stored.head(in);
    TextEncoding encoding = TextEncoding.detect(head);
    if (head.length == 0 || encoding == null) {
      return Extract.nothing("the file is empty", null);
    } else if (OwnReports.begin(head, encoding)) {
      return Extract.nothing("it is a report that Dredge wrote, not a crash", null);
    }
    return readText(
        name,
        encoding.narrow(new SequenceInputStream(new ByteArrayInputStream(head), in)),
        options);
  }
}
