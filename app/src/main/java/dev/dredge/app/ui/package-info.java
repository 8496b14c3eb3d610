/** The window: what is open, the menus and the frame around the pages. */
package dev.dredge.app.ui;
