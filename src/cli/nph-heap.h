/* Much of a build's time would go to faults on fresh memory, a page at a time. */
#pragma once

#include <glib.h>

/* Makes malloc() draw on huge pages and keep what is freed, where the C library allows. Returns
 * (transfer full) (nullable) a block to hold for as long as that matters. */
gpointer nph_heap_prepare (void);
