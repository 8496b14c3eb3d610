/**
 * Draws conclusions from a crash. {@link dev.dredge.analyzer.Analysis} is what every output
 * renders.
 */
package dev.dredge.analyzer;
