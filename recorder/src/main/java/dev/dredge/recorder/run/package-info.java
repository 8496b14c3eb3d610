/** {@code dredge run}: starts a program for a recording, and gathers what it left. */
package dev.dredge.recorder.run;
