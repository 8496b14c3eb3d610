package dev.dredge.format.input;

import dev.dredge.format.model.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides which files make one crash: those in one engine crash folder, or side by side with one
 * stem.
 */
final class Grouping {
  private static final Pattern CRASH_FOLDER =
      Pattern.compile(
          "(?:^|[/\\\\])(?:UE\\d?CC-[^/\\\\]*|Crash_\\d{4}-\\d\\d-\\d\\d_\\d+[^/\\\\]*)[/\\\\]$");
  private static final Set<String> UNITY_LOGS = Set.of("player", "editor", "output_log");

  private Grouping() {}

  static List<CrashFiles> of(List<InputFile> files) {
    Map<String, List<InputFile>> folders = new LinkedHashMap<>();
    for (InputFile file : files) {
      folders.computeIfAbsent(file.folder(), folder -> new ArrayList<>()).add(file);
    }
    List<CrashFiles> groups = new ArrayList<>();
    for (Map.Entry<String, List<InputFile>> folder : folders.entrySet()) {
      boolean crashFolder = isCrashFolder(folder.getKey(), folder.getValue());
      Map<String, List<InputFile>> byStem = new LinkedHashMap<>();
      for (InputFile file : folder.getValue()) {
        // Unity puts the log of the run before beside that of the crash.
        String key = crashFolder && !file.stem().endsWith("-prev") ? "" : file.stem();
        byStem.computeIfAbsent(key, stem -> new ArrayList<>()).add(file);
      }
      for (List<InputFile> group : byStem.values()) {
        groups.add(new CrashFiles(group));
      }
    }
    return groups;
  }

  /** By its name or, since testers rename folders, by holding just what one such folder holds. */
  private static boolean isCrashFolder(String folder, List<InputFile> files) {
    int contexts = 0;
    int dumps = 0;
    int logs = 0;
    int unityFiles = 0;
    for (InputFile file : files) {
      String stem = file.stem();
      boolean dump = file.kind() == Source.Kind.MINIDUMP;
      boolean log =
          file.kind() == Source.Kind.LOG
              && (file.shortName().toLowerCase(Locale.ROOT).contains(".log")
                  || UNITY_LOGS.contains(stem));
      contexts += file.kind() == Source.Kind.CRASH_CONTEXT ? 1 : 0;
      dumps += dump ? 1 : 0;
      logs +=
          (log && !stem.equals("error") && !stem.endsWith("-prev"))
                  || file.kind() == Source.Kind.SNAPSHOT
              ? 1
              : 0;
      unityFiles += (dump && stem.equals("crash")) || (log && UNITY_LOGS.contains(stem)) ? 1 : 0;
    }
    if (contexts > 1) {
      return false;
    }
    return CRASH_FOLDER.matcher(folder).find()
        || (dumps <= 1 && logs <= 1 && (contexts == 1 || unityFiles == 2));
  }
}
