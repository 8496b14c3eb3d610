package dev.dredge.app.cli;

import dev.dredge.analyzer.triage.Filter;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose among an inbox's crashes. */
final class FilterOptions {
  @Option(
      names = "--where",
      paramLabel = "KEY=TEXT",
      description =
          "Only crashes whose signature, status (new, known, fixed, regressed, ignored), gpu, driver, build or other key of the JSON"
              + " report's system holds the text, in any case. May be repeated.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description = "Only crashes from 00:00 UTC of that day, as in 2026-03-17.")
  private @Nullable String since;

  Filter filter(Inputs inputs) {
    List<Filter.Term> terms = new ArrayList<>();
    for (String condition : conditions) {
      terms.add(where(condition, inputs));
    }
    if (since != null) {
      terms.add(new Filter.Since(inputs.since(since)));
    }
    return new Filter(terms);
  }

  private static Filter.Term where(String condition, Inputs inputs) {
    Filter.Where term = Filter.Where.parse(condition);
    if (term == null) {
      throw inputs.wrong(
          "--where takes KEY=TEXT, as in gpu=4090, not "
              + Words.quoted(condition)
              + ". The keys are "
              + Words.list(Filter.Where.keys(), Integer.MAX_VALUE));
    }
    if (term.namesNoStatus()) {
      throw inputs.wrong(
          "--where status takes new, known, fixed, regressed or ignored, or several with commas, not "
              + Words.quoted(term.text()));
    }
    return term;
  }
}
