/**
 * What was recorded about a crash, whatever file it came from. Everything here is immutable, except
 * the builders, and draws no conclusion.
 */
package dev.dredge.format.model;
