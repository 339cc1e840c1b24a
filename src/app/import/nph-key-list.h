/* The first keys of a file, with their values. */
#pragma once

#include "formats/keys/nph-key-file.h"

#include <adwaita.h>

#define NPH_TYPE_KEY_LIST (nph_key_list_get_type ())
G_DECLARE_FINAL_TYPE (NphKeyList, nph_key_list, NPH, KEY_LIST, GtkBox)

/* @whole says that @file was read to its end, so that its keys can be counted. */
void nph_key_list_show (NphKeyList *self, const NphKeyFile *file, gboolean whole);
void nph_key_list_clear (NphKeyList *self);
/* Lasts until the list is shown again or cleared. */
void nph_key_list_show_busy (NphKeyList *self);
