/** What the views share: background work, small widgets, tables and copying. */
package dev.dredge.app.ui.kit;
