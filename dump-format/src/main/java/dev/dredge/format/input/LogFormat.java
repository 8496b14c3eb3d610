package dev.dredge.format.input;

import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Source;
import java.io.IOException;
import java.io.InputStream;

/** Any text at all, read by the {@link Dialects}. */
final class LogFormat extends TextFormat {
  @Override
  public boolean recognises(Opening opening, Stored stored) {
    return opening.encoding != null;
  }

  @Override
  public Source.Kind kind() {
    return Source.Kind.LOG;
  }

  @Override
  Extract readText(String name, InputStream narrow, ReadOptions options) throws IOException {
    return options.logs().read(name, narrow);
  }
}
