package dev.dredge.app.cli;

import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.playbook.Studio;
import dev.dredge.readers.encoding.CodePages;
import dev.dredge.readers.read.DumpOptions;
import dev.dredge.readers.read.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a command has for reading its inputs. */
final class Inputs extends Usage {

  @Option(
      names = "--ring-size",
      paramLabel = "N",
      description = "Ops in DRED's history ring in a minidump (default: 65536).")
  private @Nullable Integer ringSize;

  @Option(
      names = "--dred-address",
      paramLabel = "HEX",
      description =
          "Where DRED's data is in a minidump: an address, or an offset in D3D12Core.dll.")
  private @Nullable String dredAddress;

  @Option(
      names = "--playbook",
      paramLabel = "FILE",
      description = "Your own passes, switches, log lines and known crashes. May be repeated.")
  private List<Path> playbooks = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The code page of text and of zips' names that are not Unicode, such as GBK, Shift-JIS or 1251 (default: a guess).")
  private @Nullable String encoding;

  ReadOptions options() {
    DumpOptions dumps = dumps();
    try {
      return new ReadOptions(dumps, Studio.read(playbooks), codePage());
    } catch (UnreadableException mistake) {
      throw wrong("playbook " + mistake.getMessage());
    }
  }

  private @Nullable Charset codePage() {
    Charset page = encoding == null ? null : CodePages.named(encoding);
    if (encoding != null && page == null) {
      throw wrong(
          "--encoding "
              + encoding
              + " is no code page that Dredge reads; try a name or number like GBK, Shift-JIS or 1251");
    }
    return page;
  }

  private DumpOptions dumps() {
    if (ringSize != null && ringSize < 1) {
      throw wrong("--ring-size must be at least 1");
    }
    try {
      return new DumpOptions(
          ringSize,
          dredAddress == null ? null : GpuAddress.parseHex(dredAddress.replace("`", "")).bits());
    } catch (NumberFormatException notHex) {
      throw wrong("--dred-address must be a hex number, like 0x2D51F0");
    }
  }
}
