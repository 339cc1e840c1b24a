/* Boxed types for the core's immutable objects, so that properties and bindings can carry them. A
 * template names each as C does, such as "NphSnapshot". */
#pragma once

#include <glib-object.h>

/* The flags of a property that can only be read, and of one whose setter notifies. */
#define NPH_PARAM_READ (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)
#define NPH_PARAM_WRITE (G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS)

#define NPH_TYPE_CHAIN (nph_chain_get_type ())
#define NPH_TYPE_KEY_FILE (nph_key_file_get_type ())
#define NPH_TYPE_SETTINGS (nph_settings_get_type ())
#define NPH_TYPE_SNAPSHOT (nph_snapshot_get_type ())
#define NPH_TYPE_TABLE_STATS (nph_table_stats_get_type ())

GType nph_chain_get_type (void);
GType nph_key_file_get_type (void);
GType nph_settings_get_type (void);
GType nph_snapshot_get_type (void);
GType nph_table_stats_get_type (void);
