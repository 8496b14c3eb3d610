package dev.dredge.readers.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.io.Patience;
import dev.dredge.readers.Inputs;
import dev.dredge.readers.find.DiskFile;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Walk;
import dev.dredge.readers.read.FileFormat;
import dev.dredge.readers.recognise.Recogniser;
import dev.dredge.readers.repair.RepairedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path temporary;

  @Test
  void folderOfAKilledRunIsRemovedButNoneThatMayBeInUse() throws IOException {
    Path killed = folder("dredge-1000000000001", "x");
    Path beingMade = folder("dredge-1000000000002", "");
    Path old = folder("dredge-1000000000003", "");
    Path foreign = folder("dredge-notes", "x");
    Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofDays(7))));

    try (Scratch running = new Scratch(temporary);
        Scratch later = new Scratch(temporary)) {
      Path inUse = running.newFile();
      later.newFile();

      assertThat(List.of(killed, old)).noneMatch(Files::exists);
      assertThat(List.of(beingMade, foreign, inUse)).allMatch(Files::exists);
    }
    assertThat(temporary.toFile().list()).hasSize(2);
  }

  @Test
  void missingFolderIsBlamedAndNotTheArchive() throws IOException {
    Path archive =
        Files.write(temporary.resolve("a.zip"), Packing.ZIP.pack("a.log", "one", "b.log", "two"));
    DiskFile disk =
        Inputs.only(new Walk(List.of(), 9, new Progress()).over(List.of(archive)).files());
    Unpacker.Setup setup =
        new Unpacker.Setup(new Scratch(temporary.resolve("gone")), null, Patience.none());

    Contents<FileFormat> contents =
        new Unpacker<>(
                disk,
                new Recogniser<FileFormat>(List.of(), RepairedText::preview),
                setup,
                new Progress())
            .unpack();

    assertThat(Inputs.only(contents.skipped).why())
        .contains("temporary folder", "gone does not exist")
        .doesNotContain("damaged");
  }

  private Path folder(String name, String lock) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve(name));
    Files.writeString(folder.resolve("0"), "a tester's log");
    Files.writeString(folder.resolve("lock"), lock);
    return folder;
  }
}
