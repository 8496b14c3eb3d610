/** One crash: a view model and a view for each of its tabs. */
package dev.dredge.app.ui.crash;
