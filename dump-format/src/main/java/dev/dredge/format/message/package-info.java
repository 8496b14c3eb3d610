/**
 * Makes sense of debug-layer messages wherever they were read: folds repeats, finds the objects
 * named, the removal and live-object reports.
 */
package dev.dredge.format.message;
