package dev.dredge.app.ui.record;

import dev.dredge.app.ui.kit.Background;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Printable;
import dev.dredge.readers.InputGuard;
import dev.dredge.recorder.collect.FoundGame;
import dev.dredge.recorder.collect.Parcel;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** Which game's crash to pack for its developer, and what that would take. */
public final class CollectModel {
  private final Supplier<Host> host;
  private final Background background;
  private final Background.Slot search;
  private final ObjectProperty<@Nullable List<FoundGame>> games = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable Parcel> parcel = new SimpleObjectProperty<>();
  private final BooleanProperty takesDumps = new SimpleBooleanProperty();
  private final StringProperty status = new SimpleStringProperty("");

  public CollectModel(Supplier<Host> host, Background background) {
    this.host = host;
    this.background = background;
    search = background.slot();
    background.quietly(progress -> FoundGame.all(host.get()), games::set);
  }

  /** Null while they are being looked for. */
  ReadOnlyObjectProperty<@Nullable List<FoundGame>> games() {
    return games;
  }

  /** Null until a game with files has been chosen. */
  ReadOnlyObjectProperty<@Nullable Parcel> parcel() {
    return parcel;
  }

  BooleanProperty takesDumps() {
    return takesDumps;
  }

  ReadOnlyStringProperty status() {
    return status;
  }

  void choose(FoundGame game) {
    look(machine -> Parcel.ofName(game.name(), null, machine));
  }

  void choose(Path folder) {
    look(machine -> Parcel.of(folder.toString(), null, machine));
  }

  void save(Path zip) {
    Parcel chosen = parcel.get();
    boolean withDumps = takesDumps.get();
    if (chosen != null) {
      status.set("Saving…");
      background.quietly(progress -> Printable.line(write(chosen, zip, withDumps)), status::set);
    }
  }

  /** Consent to one game's dumps is none to another's. */
  private void look(Function<Host, Parcel> find) {
    parcel.set(null);
    takesDumps.set(false);
    status.set("Looking…");
    search.run(
        progress -> find.apply(host.get()),
        found -> {
          parcel.set(found.hasFilesOfGame() ? found : null);
          status.set(
              found.hasFilesOfGame()
                  ? ""
                  : "Dredge found no logs or crash reports of this game. Ask its developer where it keeps them.");
        });
  }

  private static String write(Parcel parcel, Path zip, boolean withDumps) {
    try {
      if (InputGuard.isInput(
          zip, parcel.items().stream().map(Parcel.Item::source).toList(), List.of())) {
        return zip + " is one of the game's files. Choose another name.";
      }
      AtomicFile.write(zip, out -> parcel.writeZip(out, withDumps));
      return "Saved " + zip + ". Send that file to the game's developer.";
    } catch (IOException failure) {
      return "Cannot write " + zip + ": " + Causes.of(failure);
    }
  }
}
