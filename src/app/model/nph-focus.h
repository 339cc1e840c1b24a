/* What is being looked at: the best table or that of a chosen generation, and one key's search
 * in it.
 *
 * Signals: "table-changed" (the profile or the chosen generation), "key-changed" (which key is
 * followed), "chain-changed" (after either), "notice" (message). */
#pragma once

#include "core/search/nph-snapshot.h"
#include "core/table/nph-chain.h"

#include <glib-object.h>

#define NPH_TYPE_FOCUS (nph_focus_get_type ())
G_DECLARE_FINAL_TYPE (NphFocus, nph_focus, NPH, FOCUS, GObject)

NphFocus *nph_focus_new (void);

/* A snapshot of another run goes back to the best table; NULL also forgets the followed key. */
void nph_focus_set_snapshot (NphFocus *self, NphSnapshot *snapshot);

/* Shows the best table of @generation (from 1) once it is built; 0 shows the best of all. */
void nph_focus_choose_generation (NphFocus *self, guint32 generation);
guint32 nph_focus_get_chosen_generation (NphFocus *self);
/* The generation of the profile, which trails the chosen one while its table is built. */
guint32 nph_focus_get_shown_generation (NphFocus *self);
/* Returns (transfer none) (nullable). */
NphProfile *nph_focus_get_profile (NphFocus *self);

/* Returns (transfer full) (nullable) what stands for the table on show: the search, or for a chosen
 * generation its table alone. */
NphSnapshot *nph_focus_dup_snapshot (NphFocus *self);

/* Follows @key, present or absent, through every table to come. NULL follows the longest chain. */
void nph_focus_follow (NphFocus *self, const NphKey *key);
gboolean nph_focus_is_following (NphFocus *self);
/* Returns (transfer none) (nullable) the search in the profile's table. */
const NphChain *nph_focus_get_chain (NphFocus *self);
