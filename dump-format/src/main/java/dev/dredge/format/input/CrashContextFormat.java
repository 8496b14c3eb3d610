package dev.dredge.format.input;

import dev.dredge.format.crashcontext.CrashContextReader;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Source;
import java.io.IOException;
import java.io.InputStream;

/** Unreal's crash context. */
final class CrashContextFormat extends TextFormat {
  /** A log may name the root element too, but not at the start of a line or after a tag. */
  @Override
  public boolean recognises(Opening opening, Stored stored) {
    int root = opening.text.indexOf(CrashContextReader.ROOT);
    return root >= 0
        && !opening.text.startsWith("{")
        && opening.text.substring(0, root).matches("(?s)(?:.*[>\\n\\r])?[ \\t]*");
  }

  @Override
  public Source.Kind kind() {
    return Source.Kind.CRASH_CONTEXT;
  }

  @Override
  Extract readText(String name, InputStream narrow, ReadOptions options) throws IOException {
    return CrashContextReader.read(name, narrow, options.logs());
  }
}
