/** Generates large inputs, checks Dredge's answers on them, and times it beside baselines. */
package dev.dredge.benchmark;
