import org.jspecify.annotations.NullMarked;

/** The crash model, the snapshot format and the playbooks. Its packages serve Dredge alone. */
@NullMarked
module dev.dredge.format {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires org.apache.commons.io;

  exports dev.dredge.format.io to
      dev.dredge.analyzer,
      dev.dredge.app,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.json to
      dev.dredge.analyzer,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.message to
      dev.dredge.analyzer,
      dev.dredge.readers;
  exports dev.dredge.format.model to
      dev.dredge.analyzer,
      dev.dredge.app,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.playbook to
      dev.dredge.analyzer,
      dev.dredge.app,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.privacy to
      dev.dredge.analyzer,
      dev.dredge.app,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.snapshot to
      dev.dredge.app,
      dev.dredge.readers,
      dev.dredge.recorder;
  exports dev.dredge.format.status to
      dev.dredge.recorder,
      dev.dredge.readers;
  exports dev.dredge.format.unreal to
      dev.dredge.readers;
}
