/** Two crashes side by side. */
package dev.dredge.app.ui.diff;
