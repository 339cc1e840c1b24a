/* Memory for arrays with an entry a key or a slot. */
#pragma once

#include <glib.h>

/* The bytes that this process can still hope to get. */
guint64 nph_memory_available (void);

/* Asks for huge pages behind a new block (nullable), and returns it. Tables are read at random, and
 * with small pages most of the time goes to translating addresses. */
gpointer nph_memory_advise (gpointer block, gsize size);

/* As g_new() and g_new0(); @count is evaluated twice. */
#define nph_large_new(type, count)                                                                 \
  ((type *) nph_memory_advise (g_new (type, (count)), sizeof (type) * (count)))
#define nph_large_new0(type, count)                                                                \
  ((type *) nph_memory_advise (g_new0 (type, (count)), sizeof (type) * (count)))
