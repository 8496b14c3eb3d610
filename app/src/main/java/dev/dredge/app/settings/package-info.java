/** What the window remembers between runs, and where that is kept. */
package dev.dredge.app.settings;
