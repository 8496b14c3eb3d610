/** How far each command list and each queue got, and inside which markers it stopped. */
package dev.dredge.analyzer.progress;
