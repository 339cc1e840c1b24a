/* What GTK before 4.12 doesn't tell a screen reader.
 *
 * There, a control is named not after the text in it or its tooltip but after its class, as is an
 * icon; a button's name keeps the underscore; and every page of a stack is on show. */
#pragma once

/* Mends these in every window from now on, GTK's own dialogs too. Call it once GTK has started. */
void nph_accessible_init (void);
