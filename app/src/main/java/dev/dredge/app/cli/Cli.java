package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.format.io.Causes;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs one command line, and turns whatever goes wrong into a message and an exit status. */
public final class Cli {
  /** Shows the window until it is closed. */
  @FunctionalInterface
  public interface Window {
    Window NONE = (paths, options, overrides) -> "there is no display";

    /** Returns null after a normal run, or else why no window could be opened. */
    @Nullable String show(List<Path> paths, ReadOptions options, Overrides overrides);
  }

  static {
    // No option has these types, and loading them slows every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private Cli() {}

  /** Runs with this user's folders, and no window to open. */
  public static int run(String[] args, OutputStream out, OutputStream err) {
    return run(
        Invocation.of(args),
        out,
        err,
        UserFolders::ofThisUser,
        Window.NONE,
        () -> Host.current(false));
  }

  /** Asks for the user's folders and for the machine only if the command uses them. */
  public static int run(
      Invocation invocation,
      OutputStream out,
      OutputStream err,
      Supplier<UserFolders> folders,
      Window window,
      Supplier<Host> host) {
    Terminal terminal = new Terminal(out, err);
    Map<String, Supplier<Object>> commands = commands(terminal, folders);
    if (asksForRecorder(invocation)) {
      commands.put("run", () -> new RunCommand(terminal, folders.get(), host.get(), window));
      commands.put("collect", () -> new CollectCommand(terminal, host.get()));
    }
    try {
      return parse(invocation, commands, terminal, window);
    } catch (Exception | OutOfMemoryError failure) {
      return report(failure, terminal);
    }
  }

  /** Says why a command line cannot be run, and gives the exit status for that. */
  public static int refuse(String why, OutputStream err) {
    new Terminal(OutputStream.nullOutputStream(), err).error(why);
    return Exit.USAGE;
  }

  private static int parse(
      Invocation invocation,
      Map<String, Supplier<Object>> commands,
      Terminal terminal,
      Window window)
      throws Exit {
    List<String> args = invocation.words();
    CommandLine line = new CommandLine(new OpenCommand(terminal, window));
    // Describing a command by reflection is slow, so only the one that is called is added.
    for (Map.Entry<String, Supplier<Object>> command : commands.entrySet()) {
      if (args.isEmpty()
          || !commands.containsKey(args.get(0))
          || args.get(0).equals(command.getKey())) {
        line.addSubcommand(command.getValue().get());
      }
    }
    PrintWriter help = new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8));
    line.setOut(help)
        .registerConverter(Path.class, invocation::pathOrComplaint)
        .setExpandAtFiles(false)
        .setExitCodeExceptionMapper(
            failure ->
                failure instanceof CommandLine.ParameterException ? Exit.USAGE : Exit.UNREADABLE)
        .setUsageHelpWidth(100)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    line.setParameterExceptionHandler(
        (wrong, given) -> {
          terminal.error(String.valueOf(wrong.getMessage()));
          terminal.note(
              "Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return Exit.USAGE;
        });
    line.setExecutionExceptionHandler((failure, command, parsed) -> report(failure, terminal));
    // All from the program's name on is the program's, with its flags and its wildcards.
    boolean isRun = line.getSubcommands().containsKey("run") && args.get(0).equals("run");
    line.setStopAtPositional(isRun);
    List<String> words =
        invocation.hasWildcards() && !isRun
            ? new Wildcards(invocation, terminal).expand(line)
            : args;
    try {
      return line.execute(words.toArray(String[]::new));
    } finally {
      help.flush();
    }
  }

  private static Map<String, Supplier<Object>> commands(
      Terminal terminal, Supplier<UserFolders> folders) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("analyze", () -> new AnalyzeCommand(terminal));
    commands.put("report", () -> new ReportCommand(terminal));
    commands.put("diff", () -> new DiffCommand(terminal));
    commands.put("triage", () -> new TriageCommand(terminal, folders.get()));
    commands.put("note", () -> new NoteCommand(terminal, folders.get()));
    commands.put("convert", () -> new ConvertCommand(terminal));
    return commands;
  }

  /** Before these were commands they were paths, and alone or after a path they still are. */
  private static boolean asksForRecorder(Invocation invocation) {
    List<String> words = invocation.words();
    String first = words.isEmpty() ? "" : words.get(0);
    return Set.of("run", "collect").contains(first)
        ? (words.size() > 1 || !Files.exists(invocation.path(first)))
        : Set.of("--help", "-h", "/?").contains(first);
  }

  private static int report(Throwable failure, Terminal terminal) {
    if (failure instanceof Exit exit) {
      return exit.status();
    } else if (failure instanceof IOException) {
      terminal.error("cannot write the output: " + Causes.of(failure));
    } else if (failure instanceof OutOfMemoryError) {
      terminal.error("cannot analyse the input: " + Causes.of(failure));
    } else {
      terminal.error("internal error, please report it with the input: " + failure);
    }
    return Exit.UNREADABLE;
  }
}
