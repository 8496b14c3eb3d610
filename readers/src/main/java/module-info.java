import org.jspecify.annotations.NullMarked;

/** From files to crashes. Its packages serve Dredge alone. */
@NullMarked
module dev.dredge.readers {
  requires static org.jspecify;
  requires apache.mime4j.core;
  requires com.fasterxml.jackson.core;
  requires com.github.albfernandez.juniversalchardet;
  requires dev.dredge.format;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.jsoup;
  requires org.snakeyaml.engine;
  requires rtfparserkit;
  // The code pages of East Asia are not all in the base module.
  requires jdk.charsets;
  // Commons Compress uses these two only if another module requires them.
  requires com.github.luben.zstd_jni;
  requires org.tukaani.xz;

  exports dev.dredge.readers to
      dev.dredge.analyzer,
      dev.dredge.app;
  exports dev.dredge.readers.cache to
      dev.dredge.analyzer;
  exports dev.dredge.readers.encoding to
      dev.dredge.app;
  exports dev.dredge.readers.find to
      dev.dredge.analyzer,
      dev.dredge.app;
  exports dev.dredge.readers.join to
      dev.dredge.analyzer,
      dev.dredge.app;
  exports dev.dredge.readers.read to
      dev.dredge.analyzer,
      dev.dredge.app;
  exports dev.dredge.readers.unpack to
      dev.dredge.analyzer,
      dev.dredge.app;
}
