package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.recorder.collect.FoundGame;
import dev.dredge.recorder.collect.Parcel;
import dev.dredge.recorder.host.Host;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge collect}. */
@Command(
    name = "collect",
    customSynopsis = "dredge collect [NAME | FOLDER] [--since DATE] (--list | -o FILE.zip)",
    description =
        "Packs what a game's crashes left on this machine into one zip, and sends nothing.")
final class CollectCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Host host;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME | FOLDER",
      description =
          "The game's name, or its folder. With none, --list names the games that it finds.")
  private @Nullable String game;

  @Option(names = "--list", description = "Only say what would be taken.")
  private boolean list;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.zip",
      description = "The zip to write.")
  private @Nullable Path output;

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description = "Only files from 00:00 UTC of that day (default: the latest ten of each kind).")
  private @Nullable String since;

  @Option(
      names = "--dumps",
      negatable = true,
      description = "Take memory dumps, or leave them out (default: ask; with no terminal, leave).")
  private @Nullable Boolean dumps;

  @Mixin private final Usage usage = new Usage();

  CollectCommand(Terminal terminal, Host host) {
    this.terminal = terminal;
    this.host = host;
  }

  @Override
  public Integer call() throws IOException, Exit {
    if (list == (output != null)) {
      throw usage.wrong("give either --list or -o FILE.zip");
    }
    Instant start =
        since == null ? null : usage.since(since).atStartOfDay().toInstant(ZoneOffset.UTC);
    Parcel parcel =
        game != null ? Parcel.of(game, start, host) : Parcel.ofName(onlyGame(), start, host);
    if (!parcel.hasFilesOfGame()) {
      terminal.error(
          "found no logs or crash reports of "
              + Words.quoted(parcel.gameName())
              + (since == null ? "" : " since " + since)
              + ". Give the game's folder, or try 'dredge collect --list' for the names that there are.");
      return Exit.NO_EVIDENCE;
    }
    parcel.remarks().forEach(terminal::error);
    if (output == null) {
      terminal.printLines(listing(parcel, true));
      return Exit.ANALYSED;
    }
    boolean withDumps = !parcel.memoryDumps().isEmpty() && (dumps != null ? dumps : ask(parcel));
    Output.write(
        output,
        parcel.items().stream().map(Parcel.Item::source).toList(),
        List.of(),
        terminal,
        out -> parcel.writeZip(out, withDumps));
    if (output.toString().equals("-")) {
      listing(parcel, withDumps).forEach(terminal::note);
    } else {
      terminal.printLines(listing(parcel, withDumps));
    }
    if (!withDumps && dumps == null && !parcel.memoryDumps().isEmpty()) {
      terminal.error("left out " + dumpsOf(parcel) + ". Add --dumps to take them.");
    }
    return Exit.ANALYSED;
  }

  /** With several, no guess is made, since another game's files must not be taken. */
  private String onlyGame() throws IOException, Exit {
    List<FoundGame> games = FoundGame.all(host);
    if (games.size() == 1) {
      return games.get(0).name();
    } else if (games.isEmpty()) {
      terminal.error("found no game's logs or crash reports. Give the game's name or its folder.");
      throw new Exit(Exit.NO_EVIDENCE);
    }
    List<String> lines =
        games.stream()
            .map(
                each ->
                    "%s  (%s, last written %s)"
                        .formatted(
                            each.name(),
                            Words.count(each.crashReports(), "crash report"),
                            Words.day(each.lastWritten())))
            .toList();
    terminal.error("name one of these games, or give its folder:");
    if (list) {
      terminal.printLines(lines);
    } else {
      lines.forEach(terminal::note);
    }
    throw new Exit(list ? Exit.ANALYSED : Exit.USAGE);
  }

  private List<String> listing(Parcel parcel, boolean withDumps) {
    List<String> lines = new ArrayList<>();
    for (Parcel.Item item : parcel.items()) {
      if (withDumps || !item.isMemoryDump()) {
        String kind = list ? "  (a memory dump: taken only if you agree)" : "  (a memory dump)";
        lines.add(
            "%10s  %s%s"
                .formatted(
                    Words.bytes(item.size()), item.source(), item.isMemoryDump() ? kind : ""));
      }
    }
    if (parcel.systemEvents() > 0) {
      lines.add(
          " ".repeat(12)
              + Words.count(parcel.systemEvents(), "GPU event")
              + " from the system's log");
    }
    parcel.machine().forEach(line -> lines.add(" ".repeat(12) + line));
    return lines;
  }

  /** Only an answer that a person or a pipe really gives is a yes. */
  private boolean ask(Parcel parcel) throws IOException {
    if (!hasTerminal() && System.in.available() == 0) {
      return false;
    }
    terminal.note(
        "Found "
            + dumpsOf(parcel)
            + ". A dump helps the developer, but can hold anything that the game had in memory, passwords too."
            + " Take them? [y/N]");
    String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
    return answer != null && answer.strip().matches("(?i)y|yes");
  }

  /** Java 22 to 24 have a console even with no terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException older) {
      return true;
    }
  }

  private static String dumpsOf(Parcel parcel) {
    return Words.count(parcel.memoryDumps().size(), "memory dump");
  }
}
