/**
 * Tests the C++ capture header end to end: each compiles and runs a native program, checks its
 * snapshots against the schema, and reads them with the real command line.
 */
package dev.dredge.app.capture;
