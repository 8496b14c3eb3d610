/** Relates the fault address to the allocations around it. */
package dev.dredge.analyzer.memory;
