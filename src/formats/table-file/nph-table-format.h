/* The layout of a .nph file, which docs/table-file.md specifies. */
#pragma once

#include "core/nph-settings.h"

/* The latest. A table without genes is written as version 1. */
#define NPH_TABLE_VERSION 2
#define NPH_TABLE_HEADER_SIZE 64
#define NPH_TABLE_RECORD_SIZE 8
#define NPH_TABLE_PADDING 16

typedef struct
{
  NphKeyType key_type;
  NphHashKind hash;
  NphPlacement placement;
  gboolean early_stop;
  gboolean ignore_case;
  guint32 k;
  guint32 n_keys;
  guint32 n_slots;
  guint32 deepest; /* the most probes that a stored key needs */
  guint32 key_bytes;
  guint32 value_bytes; /* 0 where there are no values */
  guint32 n_genes;
} NphTableHeader;

/* Where each section starts, and where the file ends. */
typedef struct
{
  guint64 records;
  guint64 value_offsets;
  guint64 tags;
  guint64 genes;
  guint64 keys;
  guint64 values;
  guint64 size;
} NphTableLayout;

NphTableLayout nph_table_header_get_layout (const NphTableHeader *self);
/* Writes all of the header but its checksums. */
void nph_table_header_write (const NphTableHeader *self, guint8 *file);
/* Checks the header of @file, and that @size is what it says. The caller names the file. */
gboolean
nph_table_header_read (NphTableHeader *self, const guint8 *file, gsize size, GError **error);

/* These two need at least a header's bytes. */
void nph_table_format_write_checksums (guint8 *file, gsize size);
gboolean nph_table_format_body_is_intact (const guint8 *file, gsize size);

/* Says that a table is damaged, with the translated @cause and the remedy. Returns FALSE. */
gboolean nph_table_format_refuse (GError **error, const char *cause);
