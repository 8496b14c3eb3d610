package dev.dredge.recorder.game;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * A file, or the folder of one crash, that a game or the system left.
 *
 * @param files the file itself, or those in the folder
 * @param written when the latest of them was
 * @param place the pattern that it fits
 * @param game the name under which it was found; empty if its path has none
 */
public record Trace(Path path, List<Path> files, Instant written, String place, String game) {
  public boolean isFolder() {
    return place.endsWith("/");
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }
}
