package dev.dredge.format.playbook;

import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a producer's playbook that is for recording: how its programs are known, what makes
 * them record, and where they leave it. It is a file of its own, which analysing never reads.
 *
 * @param runsOthers whether it is a word of the command that starts another program
 * @param recordsDirect3d whether its flags switch DRED on
 * @param flagsEndAt the arguments after which it reads no flags
 */
public record LaunchRules(
    String name,
    boolean runsOthers,
    Signs signs,
    boolean recordsDirect3d,
    List<Addition> additions,
    List<String> flagsEndAt,
    Places places) {
  /**
   * How its programs are known, and what their games are called. Paths start at the game's folder.
   *
   * @param programs patterns for the names of its executables
   * @param liesIn a program in a subfolder of a folder of this name belongs to the folder above
   *     that
   * @param projectFile a pattern for an argument that names the project
   * @param files paths of which one exists
   * @param endsWith the last bytes of an executable that holds its game
   * @param names paths that show the game's name
   */
  public record Signs(
      List<String> programs,
      @Nullable String liesIn,
      @Nullable String projectFile,
      List<String> files,
      @Nullable String endsWith,
      List<String> names,
      List<NameInFile> namedIn,
      List<String> notGames) {}

  /** A file, and a pattern for its text with the group "game" and perhaps "company". */
  public record NameInFile(String file, String match) {}

  /**
   * A flag, or a variable's value.
   *
   * @param isOption whether the value is one of several that the variable lists with commas
   * @param windows whether it is only for a Windows program, or only for others; null for both
   * @param validating the same for a run with validation
   */
  public record Addition(
      @Nullable String variable,
      String value,
      boolean isOption,
      @Nullable Boolean windows,
      @Nullable Boolean validating) {
    public boolean appliesTo(boolean isWindows, boolean isValidating) {
      return (windows == null || windows == isWindows)
          && (validating == null || validating == isValidating);
    }
  }

  /**
   * Patterns for paths. One that ends in a slash is the folder of one crash.
   *
   * @param duringRun those that are the game's only if they were written while it ran
   * @param ofSystem the system's reports on its GPUs
   */
  public record Places(List<String> ofGame, List<String> duringRun, List<String> ofSystem) {}

  static LaunchRules read(String id) {
    String file = "launch/" + id + ".json";
    Fields top = JsonCursor.resource(file, LaunchRules.class.getResourceAsStream(file));
    List<String> ofGame = new ArrayList<>();
    for (String folder : top.texts("folders")) {
      top.texts("evidence").forEach(path -> ofGame.add(folder + "/" + path));
    }
    ofGame.addAll(top.texts("elsewhere"));
    return new LaunchRules(
        top.requiredText("name"),
        top.flag("runsOthers", false),
        new Signs(
            top.texts("programs"),
            top.text("liesIn"),
            top.text("projectFile"),
            top.texts("signs"),
            top.text("endsWith"),
            top.texts("names"),
            top.list(
                "namedIn",
                each -> new NameInFile(each.requiredText("file"), each.requiredText("match"))),
            top.texts("notGames")),
        top.flag("recordsDirect3d", false),
        top.list("add", LaunchRules::addition),
        top.texts("flagsEndAt"),
        new Places(List.copyOf(ofGame), top.texts("duringRun"), top.texts("ofSystem")));
  }

  private static Addition addition(Fields fields) {
    String variable = fields.text("variable");
    boolean isOption = fields.text("option") != null;
    return new Addition(
        variable,
        fields.requiredText(variable == null ? "flag" : isOption ? "option" : "value"),
        isOption,
        fields.get("windows", Boolean.class, "true or false"),
        fields.get("validating", Boolean.class, "true or false"));
  }
}
