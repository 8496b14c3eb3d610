package dev.dredge.app.cli;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.wording.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: its help, and a way to say that it was used wrongly. */
class Usage {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @SuppressWarnings("UnusedVariable") // picocli acts on it.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  ParameterException wrong(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }

  /** The day that {@code --since} was given. */
  LocalDate since(String date) {
    try {
      return LocalDate.parse(date);
    } catch (DateTimeParseException noDate) {
      throw wrong("--since takes a date like 2026-03-17, not " + Words.quoted(date));
    }
  }
}
