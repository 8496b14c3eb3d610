package dev.dredge.readers.find;

/**
 * What a file that gave no crash is instead. Of one crash's files, the first here speaks for all.
 */
public enum SkipKind {
  /** It is damaged, could not be opened, or was named by the user and refused. */
  UNREADABLE,
  /** It may hold a GPU crash, in a format that only its own tool opens. */
  UNSUPPORTED,

  /** It gave crashes, but holds more than are kept of one file. */
  READ_IN_PART,

  CPU_CRASH,
  /** An engine's report of something else, such as a stall or a failed check that it outlived. */
  OTHER_REPORT,
  DUMP_WITHOUT_GPU_DATA,
  LOG_WITHOUT_GPU_CRASH,
  OTHER
}
