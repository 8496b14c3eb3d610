/** Copies evidence without its secrets, and asks the system for its own. */
package dev.dredge.recorder.evidence;
