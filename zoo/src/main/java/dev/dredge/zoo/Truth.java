package dev.dredge.zoo;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Properties;

/**
 * What a program says is wrong with it. A part that its bug lacks is empty.
 *
 * @param cause the id of the finding that names the bug
 */
record Truth(String cause, String object, String pass, String shader, String line) {
  static Truth of(Run run) throws IOException {
    Properties fields = new Properties();
    try (Reader file = Files.newBufferedReader(run.folder().resolve("truth.properties"))) {
      fields.load(file);
    }
    return new Truth(
        fields.getProperty("cause", ""),
        fields.getProperty("object", ""),
        fields.getProperty("pass", ""),
        fields.getProperty("shader", ""),
        fields.getProperty("line", ""));
  }

  boolean isHealthy() {
    return cause.isEmpty();
  }
}
