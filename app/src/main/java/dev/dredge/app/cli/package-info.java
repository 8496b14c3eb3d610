/** The command line. It parses arguments and prints reports, and never loads JavaFX itself. */
package dev.dredge.app.cli;
