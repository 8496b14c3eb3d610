/** What a live-object report says that the application still held. */
package dev.dredge.analyzer.leaks;
