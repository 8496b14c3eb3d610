import org.jspecify.annotations.NullMarked;

/** The command line and the window. */
@NullMarked
module dev.dredge.app {
  requires static org.jspecify;
  requires dev.dredge.analyzer;
  requires dev.dredge.format;
  requires info.picocli;

  opens dev.dredge.app.cli to
      info.picocli;
}
