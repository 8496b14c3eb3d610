/** The machine that Dredge runs on: its variables, its folders and its programs. */
package dev.dredge.recorder.host;
