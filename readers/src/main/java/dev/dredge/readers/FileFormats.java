package dev.dredge.readers;

import dev.dredge.readers.formats.aftermath.DecodedJsonFormat;
import dev.dredge.readers.formats.aftermath.GpuDumpFormat;
import dev.dredge.readers.formats.cdl.CdlFormat;
import dev.dredge.readers.formats.crashcontext.CrashContextFormat;
import dev.dredge.readers.formats.log.Dialects;
import dev.dredge.readers.formats.log.EventExportFormat;
import dev.dredge.readers.formats.log.LateKernelLogFormat;
import dev.dredge.readers.formats.log.LogFormat;
import dev.dredge.readers.formats.minidump.MinidumpFormat;
import dev.dredge.readers.formats.refused.NotesFormat;
import dev.dredge.readers.formats.refused.OwnReportFormat;
import dev.dredge.readers.formats.refused.RefusedFormat;
import dev.dredge.readers.formats.rgd.RgdJsonFormat;
import dev.dredge.readers.formats.snapshot.RecordingFormat;
import dev.dredge.readers.formats.snapshot.SnapshotFormat;
import dev.dredge.readers.read.FileFormat;
import dev.dredge.readers.read.QuotedLogs;
import dev.dredge.readers.recognise.Recogniser;
import dev.dredge.readers.repair.RepairedText;
import java.util.List;

/** Every file format. The first that recognises a file reads it, so any other text is a log. */
public final class FileFormats {
  private static final QuotedLogs QUOTED =
      (file, text, options) -> Dialects.reader(options).crashesInMessage(file, text);

  static final List<FileFormat> ALL =
      List.of(
          new MinidumpFormat(),
          new GpuDumpFormat(QUOTED),
          RefusedFormat.KERNEL_DUMP,
          RefusedFormat.EVENT_LOG,
          RefusedFormat.RADEON_DUMP,
          RefusedFormat.DIRECTX_DUMP,
          RefusedFormat.PDF,
          RefusedFormat.OLD_OFFICE,
          new NotesFormat(),
          new RecordingFormat(),
          new OwnReportFormat(),
          new DecodedJsonFormat(QUOTED),
          new RgdJsonFormat(QUOTED),
          new CdlFormat(QUOTED),
          new CrashContextFormat(QUOTED),
          new SnapshotFormat(),
          new EventExportFormat(),
          LogFormat.OF_TOOL,
          LogFormat.OF_SYSTEM,
          LogFormat.OF_KERNEL_DUMP,
          new LateKernelLogFormat(),
          LogFormat.OF_PROGRAM);

  static final Recogniser<FileFormat> RECOGNISER = new Recogniser<>(ALL, RepairedText::preview);

  private FileFormats() {}
}
