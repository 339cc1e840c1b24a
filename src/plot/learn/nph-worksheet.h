/* Exercises on paper. */
#pragma once

#include <glib.h>

/* Returns (transfer full) an A4 PDF: every kind of exercise for @seed and for the next seed, then
 * their answers from a new page. Any thread may call it. */
GBytes *nph_worksheet_render (guint32 seed, GError **error);
