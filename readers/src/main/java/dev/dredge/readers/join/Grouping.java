package dev.dredge.readers.join;

import dev.dredge.format.model.Source;
import dev.dredge.readers.cache.Index;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.unpack.document.Mail;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides which files make one crash: those in one engine crash folder, or side by side with one
 * stem. What another tool wrote is left to {@link ExternalRecords}.
 */
public final class Grouping {
  private static final Pattern CRASH_FOLDER =
      Pattern.compile(
          "(?:^|[/\\\\])(?:UE\\d?CC-[^/\\\\]*|Crash_\\d{4}-\\d\\d-\\d\\d_\\d+[^/\\\\]*)[/\\\\]$");
  private static final Set<String> UNITY_LOGS = Set.of("player", "editor", "output_log");

  private static final String MAIL_TEXT = "!/" + Mail.TEXT;

  private Grouping() {}

  /**
   * The groups of programs' files, and then each external record alone, dumps first. The external
   * records are brought up to date.
   */
  public static List<CrashFiles> of(List<FoundFile> files, ExternalRecords records, Index index) {
    Map<String, List<FoundFile>> folders = new LinkedHashMap<>();
    for (FoundFile file : files) {
      folders.computeIfAbsent(file.folder(), folder -> new ArrayList<>(2)).add(file);
    }
    List<CrashFiles> groups = new ArrayList<>();
    List<CrashFiles> dumps = new ArrayList<>();
    List<CrashFiles> systemLogs = new ArrayList<>();
    for (Map.Entry<String, List<FoundFile>> folder : folders.entrySet()) {
      boolean crashFolder = isCrashFolder(folder.getKey(), folder.getValue());
      Map<String, List<FoundFile>> byGroup = new LinkedHashMap<>();
      Set<String> contested = contestedStems(folder.getValue());
      Map<String, Integer> seen = new HashMap<>();
      for (FoundFile file : folder.getValue()) {
        if (file.isExternal()) {
          (file.kind() == Source.Kind.GPU_DUMP ? dumps : systemLogs)
              .add(new CrashFiles(List.of(file), crashFolder, records));
        } else {
          // A file that is turned away is named even beside a crash.
          String group = file.isRefused() ? file.shortName() : inFolder(file, crashFolder);
          if (contested.contains(group)) {
            group = file.stemAsWritten() + "/" + seen.merge(file.shortName(), 1, Integer::sum);
          }
          byGroup.computeIfAbsent(group, unused -> new ArrayList<>()).add(file);
        }
      }
      for (List<FoundFile> group : byGroup.values()) {
        groups.add(new CrashFiles(group, crashFolder, records));
      }
    }
    joinMailTexts(groups);
    dumps.addAll(systemLogs);
    List<ExternalRecord.Placed> placed = new ArrayList<>();
    for (CrashFiles external : dumps) {
      placed.add(external.home());
    }
    records.update(placed, index);
    groups.addAll(dumps);
    return groups;
  }

  /**
   * Those of files whose names differ at most in case, as they may in an archive or on Linux. Such
   * files are not parts of one crash, so only stems that are written alike join them to others.
   */
  private static Set<String> contestedStems(List<FoundFile> files) {
    Set<String> names = new HashSet<>();
    Set<String> stems = new HashSet<>();
    for (FoundFile file : files) {
      if (!names.add(file.shortName().toLowerCase(Locale.ROOT))) {
        stems.add(file.stem());
      }
    }
    return stems;
  }

  /** A mail with one crash attached tells of that crash, and not of a second. */
  private static void joinMailTexts(List<CrashFiles> groups) {
    for (int i = 0; i < groups.size(); i++) {
      CrashFiles text = groups.get(i);
      if (text.first().name().endsWith(MAIL_TEXT)) {
        // A mail's groups stand together, and its text comes first.
        String mail = text.first().folder();
        List<Integer> attached = new ArrayList<>();
        for (int next = i + 1;
            next < groups.size() && groups.get(next).first().name().startsWith(mail);
            next++) {
          if (groups.get(next).first().kind() != null) {
            attached.add(next);
          }
        }
        if (attached.size() == 1) {
          groups.set(attached.get(0), groups.get(attached.get(0)).and(text));
          groups.remove(i--);
        }
      }
    }
  }

  /** The name of a file's group, within its folder. */
  static String inFolder(FoundFile file, boolean crashFolder) {
    // Unity puts the log of the run before beside that of the crash.
    return crashFolder && !file.stem().endsWith("-prev") ? "" : file.stem();
  }

  /**
   * By its name, by a recording's note or, since testers rename folders, by holding just what one
   * such folder holds.
   */
  private static boolean isCrashFolder(String folder, List<FoundFile> files) {
    int contexts = 0;
    int dumps = 0;
    int logs = 0;
    int unityFiles = 0;
    for (FoundFile file : files) {
      if (file.kind() == Source.Kind.RECORDING) {
        return true;
      }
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
    return isNamedForACrash(folder)
        || (dumps <= 1 && logs <= 1 && (contexts == 1 || unityFiles == 2));
  }

  public static boolean isNamedForACrash(String folder) {
    return CRASH_FOLDER.matcher(folder).find();
  }
}
