/**
 * Plain file handling that readers and writers share: text encodings, atomic output, errors in a
 * user's words.
 */
package dev.dredge.format.io;
