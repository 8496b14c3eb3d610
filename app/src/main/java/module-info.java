import org.jspecify.annotations.NullMarked;

/** The command line and the window. */
@NullMarked
module dev.dredge.app {
  requires static org.jspecify;
  requires atlantafx.base;
  requires com.sun.jna;
  requires dev.dredge.analyzer;
  requires dev.dredge.format;
  requires dev.dredge.readers;
  requires dev.dredge.recorder;
  requires info.picocli;
  requires javafx.controls;
  requires jdk.unsupported;
  requires org.controlsfx.controls;
  requires org.kordamp.ikonli.core;
  requires org.kordamp.ikonli.feather;
  requires org.kordamp.ikonli.javafx;

  opens dev.dredge.app.cli to
      info.picocli;
}
