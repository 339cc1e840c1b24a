/* What GTK doesn't tell a screen reader.
 *
 * Before 4.12, a control is named not after the text in it or its tooltip but after its class, as
 * is an icon; a button's name keeps the underscore; and every page of a stack is on show. In 4.22,
 * menu items and the rows of lists have no name, tabs and check boxes keep the underscore, and a
 * menu's button says its label twice. */
#pragma once

/* Mends these in every window from now on, GTK's own dialogs too. Call it once GTK has started. */
void nph_accessible_init (void);
