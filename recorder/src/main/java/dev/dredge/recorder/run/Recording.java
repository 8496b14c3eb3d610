package dev.dredge.recorder.run;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.format.snapshot.RecordingNote;
import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.LayerNews;
import dev.dredge.recorder.layer.SavedSnapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One recorded run of a program, from its start to a folder that opens as one crash. */
public final class Recording {
  /** Hears how a run goes, on any thread. */
  public interface Listener {
    /** What was added, or what went wrong. */
    void say(String line);

    /** The layer has saved a loss or a hang, and the program still runs. */
    default void saved(Path snapshot) {}
  }

  private static final String LOG = "output.log";

  private final Listener listener;
  private final Instant start = Instant.now();
  private final Secrets secrets = new Secrets();
  private final Target target;
  private final Path folder;
  private final Launch launch;
  private final Gathering gathering;
  private final ProgramOutput output;
  private final PipedProcess process;
  private final RunningProgram program;
  private final List<Path> announced = new ArrayList<>();
  private int newsTold;

  /** Starts the program, whose output goes to these streams too. */
  public Recording(
      Request request, Host host, OutputStream out, OutputStream err, Listener listener)
      throws IOException {
    this.listener = listener;
    String word = request.command().get(0);
    Path first = host.program(word);
    if (first == null) {
      throw notStarted(word, whyNotFound(word, host));
    }
    target = Target.of(request.command(), first, host);
    folder = RecordingFolder.create(request, target.game(), host);
    launch = Launch.of(request, target, folder, host, listener::say);
    // A secret among the arguments is then hidden wherever the program prints it.
    secrets.hideInLine(String.join(" ", request.command()), null);
    gathering = new Gathering(host, target.game(), folder, secrets, start);
    // The machine may go down with its GPU, and the folder must open even so.
    writeNote(null, "the recording did not end", null, List.of());
    output = new ProgramOutput(folder.resolve(LOG), secrets);
    process = startProcess(word, first);
    output.follow(process, out, err);
    program = new RunningProgram(process.process(), output, folder, host);
  }

  public Path folder() {
    return folder;
  }

  /** Waits for the program to end, gathers what it left, and returns its exit status. */
  public int finish() throws IOException, InterruptedException {
    int status = program.await(this::lookForFailure);
    Instant end = Instant.now();
    if (!output.hasEnded()) {
      listener.say(
          "a process that the program started still runs. If its GPU fails later, the recording gets that too.");
    }
    process.close(!output.hasEnded());
    LayerNews news = tellNews();
    List<String> warnings = new ArrayList<>(gathering.gather());
    IOException unwritten = output.close();
    if (unwritten != null) {
      warnings.add(LOG + " is not whole: " + Causes.of(unwritten) + ".");
    }
    warnings.forEach(listener::say);
    Outcome outcome = Outcome.of(folder, status, end, news, launch);
    outcome.hints().forEach(listener::say);
    writeNote((long) status, whatWasRecorded(news), outcome.afterwards(), warnings);
    LayerNews.remove(folder);
    return status;
  }

  /** As Ctrl+C does. */
  public void interrupt() throws InterruptedException {
    program.interrupt();
  }

  /** Asks the program to end. */
  public void terminate() {
    program.terminate();
  }

  public void kill() {
    program.kill();
  }

  private static IOException notStarted(String program, String why) {
    return new IOException("cannot start " + program + ": " + why);
  }

  private static String whyNotFound(String word, Host host) {
    Path here = host.path(word);
    if (here != null && Files.isDirectory(here)) {
      return "it is a folder";
    }
    return here != null && Files.exists(here)
        ? "it is not on the PATH; write ./" + word
        : "no such program";
  }

  private PipedProcess startProcess(String word, Path first) throws IOException {
    List<String> command = new ArrayList<>(launch.command());
    command.set(0, first.toString());
    try {
      return PipedProcess.start(
          launch.host().builder(command).redirectInput(ProcessBuilder.Redirect.INHERIT),
          launch.host());
    } catch (IOException refused) {
      output.close();
      Files.deleteIfExists(folder.resolve(LOG));
      Files.deleteIfExists(folder.resolve(RecordingNote.FILE));
      Files.deleteIfExists(folder);
      // Java says: Cannot run program "x": error=13, Permission denied
      throw notStarted(
          word, String.valueOf(refused.getMessage()).replaceFirst("(?s).*error[=:] ?\\d+,? ", ""));
    }
  }

  private void lookForFailure() {
    tellNews();
    try {
      for (SavedSnapshot saved : SavedSnapshot.in(folder)) {
        if (saved.occasion().compareTo(SavedSnapshot.Occasion.HANG) >= 0
            && !announced.contains(saved.file())) {
          announced.add(saved.file());
          listener.saved(saved.file());
        }
      }
    } catch (IOException unreadable) {
      // The end of the run reports that.
    }
  }

  private LayerNews tellNews() {
    LayerNews news = LayerNews.in(folder);
    for (LayerNews.Item item : news.items().stream().skip(newsTold).toList()) {
      switch (item.kind()) {
        case WARNING -> listener.say(item.text());
        case WENT_ON -> listener.say("the GPU went on, after " + item.text() + ".");
        default -> {}
      }
      newsTold++;
    }
    return news;
  }

  private String whatWasRecorded(LayerNews news) {
    if (launch.whyNoLayer() != null) {
      return "no Vulkan layer";
    } else if (news.devices().isEmpty()) {

      return "it saw no Vulkan device";
    }
    return news.devices().get(news.devices().size() - 1).recorded();
  }

  private void writeNote(
      @Nullable Long status, String recorder, @Nullable String afterwards, List<String> warnings)
      throws IOException {
    AtomicFile.write(
        folder.resolve(RecordingNote.FILE),
        new RecordingNote(
                target.game().name(),
                start,
                status,
                recorder,
                afterwards,
                launch.validates(),
                launch.settings(),
                warnings)
            ::write);
  }
}
