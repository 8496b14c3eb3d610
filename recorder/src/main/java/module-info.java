import org.jspecify.annotations.NullMarked;

/** Records a run, and collects what a crash left. Its packages serve Dredge alone. */
@NullMarked
module dev.dredge.recorder {
  requires static org.jspecify;
  requires dev.dredge.format;
  requires org.apache.commons.io;

  exports dev.dredge.recorder.collect to
      dev.dredge.app;
  exports dev.dredge.recorder.host to
      dev.dredge.app;
  exports dev.dredge.recorder.run to
      dev.dredge.app;
}
