/** Compares two crashes: a verdict, the facts that differ, and their ops side by side. */
package dev.dredge.analyzer.diff;
