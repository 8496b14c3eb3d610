/** The findings: one small stateless rule for each, and their ranking. */
package dev.dredge.analyzer.diagnosis;
