package dev.dredge.recorder.run;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.recorder.host.Host;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The producers' flags and variables for one run. What the user has given stays as it is. */
final class Additions {
  private final Host host;
  private final List<String> command;
  private final List<String> flags = new ArrayList<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();

  private boolean addsValidation;

  Additions(List<String> given, Target target, boolean validates, Host host) {
    this.host = host;
    command = new ArrayList<>(given);
    for (LaunchRules producer : target.producers()) {
      for (LaunchRules.Addition addition : producer.additions()) {
        if (!addition.appliesTo(target.isForWindows(), validates)) {
          continue;
        }
        addsValidation |= Boolean.TRUE.equals(addition.validating());
        if (addition.variable() == null) {
          addFlag(addition.value(), target.position() + 1, producer.flagsEndAt());
        } else {
          addVariable(addition.variable(), addition.value(), addition.isOption());
        }
      }
    }
  }

  List<String> command() {
    return command;
  }

  boolean validates() {
    return addsValidation;
  }

  List<String> flags() {
    return flags;
  }

  Map<String, String> variables() {
    return variables;
  }

  /** Those that the run has, whoever gave them, named as a log's reader names them. */
  Map<String, String> settings() {
    return settings;
  }

  private void addFlag(String flag, int start, List<String> endAt) {
    int end = start;
    while (end < command.size() && !endAt.contains(command.get(end))) {
      end++;
    }
    String name = nameOf(flag);
    List<String> given = command.subList(start, end);
    if (given.stream().map(Additions::nameOf).noneMatch(List.of(name, "no" + name)::contains)) {
      given.add(flag);
      flags.add(flag);
    }
    if (given.stream().anyMatch(flag::equalsIgnoreCase)) {
      settings.put(flag.toLowerCase(Locale.ROOT), "1");
    }
  }

  private void addVariable(String name, String value, boolean isOption) {
    String now = variables.getOrDefault(name, host.variable(name));
    if (now.isEmpty() || (isOption && !List.of(now.split("[,;]")).contains(value))) {
      variables.put(name, now.isEmpty() ? value : now + "," + value);
    }
    settings.put(name, variables.getOrDefault(name, now));
  }

  /** Empty for a word that is no flag. */
  private static String nameOf(String word) {
    return word.startsWith("-") ? word.replaceAll("^-+|=.*", "").toLowerCase(Locale.ROOT) : "";
  }
}
