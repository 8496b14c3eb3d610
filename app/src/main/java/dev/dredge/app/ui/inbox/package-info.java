/** Many crashes: the table of buckets with its filter and notes, and the sidebar beside a crash. */
package dev.dredge.app.ui.inbox;
