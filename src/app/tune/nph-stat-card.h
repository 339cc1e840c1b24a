/* One statistic in large type, over the values that it is compared with. All text is plain.
 *
 * Properties (write-only): "stat" (NphStat), "button" (a widget beside the title). */
#pragma once

#include <adwaita.h>

typedef struct NphStat NphStat;

#define NPH_TYPE_STAT (nph_stat_get_type ())
GType nph_stat_get_type (void);

/* Returns (transfer full). @note (nullable) says what @value is true of. A name or a help is a
 * static string, and a help is nullable. */
NphStat *nph_stat_new (const char *name, const char *help, const char *value, const char *note);
/* Adds a small line. */
void nph_stat_add (NphStat *self, const char *name, const char *help, const char *value);

#define NPH_TYPE_STAT_CARD (nph_stat_card_get_type ())
G_DECLARE_FINAL_TYPE (NphStatCard, nph_stat_card, NPH, STAT_CARD, AdwBin)
