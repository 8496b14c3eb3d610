package dev.dredge.app.ui.record;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Crash;
import dev.dredge.readers.Intake;
import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.run.Recording;
import dev.dredge.recorder.run.Request;
import dev.dredge.recorder.run.SetUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** What to record, and how the recording goes. It goes on while other pages are shown. */
public final class RecordModel {
  /** What is under way. */
  enum State {
    IDLE,
    PREPARING,
    RUNNING,
    /** The program was asked to end, and has not yet. */
    STOPPING
  }

  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"?|[^\\s\"])++");

  private final Supplier<Host> host;
  private final Path shelf;
  private final Background background;
  private final Executor window;
  private final Consumer<Path> open;
  private final StringProperty program = new SimpleStringProperty("");
  private final StringProperty arguments = new SimpleStringProperty("");
  private final BooleanProperty validates = new SimpleBooleanProperty();
  private final ObjectProperty<State> state = new SimpleObjectProperty<>(State.IDLE);
  private final ObservableList<String> news = FXCollections.observableArrayList();
  private final Transcript transcript;
  private final Semaphore underWay = new Semaphore(1);
  private volatile @Nullable Recording recording;

  /**
   * Makes the model.
   *
   * @param open is given the folder of a recording that has something to show
   */
  public RecordModel(
      Supplier<Host> host,
      Path shelf,
      Background background,
      Executor window,
      Consumer<Path> open) {
    this.host = host;
    this.shelf = shelf;
    this.background = background;
    this.window = window;
    this.open = open;
    transcript = new Transcript(window);
  }

  public BooleanProperty validates() {
    return validates;
  }

  /** A program must not lose its output when the window closes, so Dredge stays until it ends. */
  public void awaitEnd() {
    underWay.acquireUninterruptibly();
    underWay.release();
  }

  StringProperty program() {
    return program;
  }

  StringProperty arguments() {
    return arguments;
  }

  ReadOnlyObjectProperty<State> state() {
    return state;
  }

  /** What Dredge has to say of the run. */
  ObservableList<String> news() {
    return news;
  }

  ReadOnlyStringProperty output() {
    return transcript.text();
  }

  void start() {
    if (state.get() != State.IDLE || program.get().isBlank()) {
      return;
    }
    List<String> command = new ArrayList<>(List.of(program.get().strip().replace("\"", "")));
    WORD.matcher(arguments.get())
        .results()
        .forEach(word -> command.add(word.group().replace("\"", "")));
    Request request = new Request(command, null, shelf, validates.get(), Request.USUAL_PATIENCE);
    work(() -> record(request));
  }

  /** Asks the program to end, and the second time ends it. */
  void stop() {
    Recording running = recording;
    if (running != null && state.get() != State.IDLE) {
      if (state.get() == State.STOPPING) {
        running.kill();
      } else {
        running.terminate();
      }
      state.set(State.STOPPING);
    }
  }

  void check() {
    if (state.get() == State.IDLE) {
      work(() -> SetUp.check(host.get(), this::say).lines().forEach(this::show));
    }
  }

  private void work(Runnable work) {
    state.set(State.PREPARING);
    news.clear();
    transcript.clear();
    background.quietly(
        () -> {
          underWay.acquireUninterruptibly();
          try {
            work.run();
          } finally {
            recording = null;
            underWay.release();
            window.execute(() -> state.set(State.IDLE));
          }
        });
  }

  private void record(Request request) {
    try {
      Recording started =
          new Recording(
              request, beside(request.command().get(0)), transcript, transcript, new Teller());
      recording = started;
      window.execute(() -> state.set(State.RUNNING));
      int status = started.finish();
      boolean hasFindings =
          Intake.read(started.folder()).crashes().stream()
              .map(Analysis::of)
              .anyMatch(each -> each.failure() != null || !each.findings().isEmpty());
      say(
          (status == 0 ? "The program has ended." : "The program ended with status " + status + ".")
              + (hasFindings ? "" : " Dredge found no GPU failure."));
      say("The recording is in " + started.folder());
      if (hasFindings) {
        window.execute(() -> open.accept(started.folder()));
      }
    } catch (IOException failure) {
      say(String.valueOf(failure.getMessage()));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** A game that is chosen by its path starts in its own folder, as after a double-click. */
  private Host beside(String word) {
    Host machine = host.get();
    Path file = machine.path(word);
    return file != null && Files.isRegularFile(file) && Path.of(word).isAbsolute()
        ? machine.in(requireNonNullElse(file.getParent(), file))
        : machine;
  }

  private void say(String line) {
    show(Words.capitalised(line));
  }

  private void show(String line) {
    window.execute(() -> news.add(Printable.line(line)));
  }

  private final class Teller implements Recording.Listener {
    @Override
    public void say(String line) {
      RecordModel.this.say(line);
    }

    @Override
    public void saved(Path snapshot) {
      for (Crash crash : Intake.read(snapshot).crashes()) {
        say("Saved: " + Analysis.of(crash).headline() + ". Stop the program to see the report.");
      }
    }
  }
}
