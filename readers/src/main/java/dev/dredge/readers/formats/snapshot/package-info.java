/** Recognises Dredge's own snapshots and recordings, whose readers lie with the model. */
package dev.dredge.readers.formats.snapshot;
