/** Groups many crashes by signature. Each is read once, and only a summary of it is kept. */
package dev.dredge.analyzer.triage;
