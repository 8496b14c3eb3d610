/** A short text that is the same for crashes of one bug. */
package dev.dredge.analyzer.signature;
