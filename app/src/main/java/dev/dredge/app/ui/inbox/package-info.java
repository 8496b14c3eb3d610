/** Many crashes: the sidebar of buckets, and the overview with their charts. */
package dev.dredge.app.ui.inbox;
