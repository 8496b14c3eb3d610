package dev.dredge.format.input;

import dev.dredge.format.model.Crash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The crashes that some paths hold, and the files that gave none. */
public record Reading(List<Crash> crashes, List<Skipped> skipped) {
  public Reading {
    crashes = List.copyOf(crashes);
    skipped = List.copyOf(skipped);
  }

  /** Reads everything at the paths, and leaves nothing open or unpacked. */
  public static Reading of(List<Path> paths, ReadOptions options, Progress progress) {
    try (Intake intake = new Intake()) {
      Intake.Found found = intake.find(paths, progress);
      List<Crash> crashes = new ArrayList<>();
      List<Skipped> skipped = new ArrayList<>(found.skipped());
      for (CrashFiles files : found.groups()) {
        Reading reading = files.read(options, progress);
        crashes.addAll(reading.crashes());
        skipped.addAll(reading.skipped());
      }
      return new Reading(crashes, skipped);
    }
  }

  public static Reading of(Path path) {
    return of(List.of(path), ReadOptions.DEFAULT, new Progress());
  }
}
