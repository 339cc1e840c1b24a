#include "formats/table-file/nph-table-format.h"

#include "core/genes/nph-genome.h"
#include "core/keys/nph-key-set.h"
#include "core/nph-bytes.h"
#include "core/table/nph-size.h"

#include <glib/gi18n-lib.h>
#include <zlib.h>

static const guint8 magic[8] = { 0x89, 'N', 'P', 'H', '\r', '\n', 0x1a, '\n' };

enum
{
  AT_VERSION = 8,
  AT_KEY_TYPE = 12,
  AT_HASH = 13,
  AT_PLACEMENT = 14,
  AT_FLAGS = 15,
  AT_K = 16,
  AT_N_KEYS = 20,
  AT_N_SLOTS = 24,
  AT_DEEPEST = 28,
  AT_KEY_BYTES = 32,
  AT_VALUE_BYTES = 36,
  AT_N_GENES = 40,
  AT_RESERVED = 44,
  AT_BODY_CHECKSUM = 56,
  AT_HEADER_CHECKSUM = 60,
};

enum
{
  FLAG_EARLY_STOP = 1 << 0,
  FLAG_IGNORE_CASE = 1 << 1,
};

/* Files hold these numbers, so the enums may only grow at their ends. */
G_STATIC_ASSERT (NPH_KEY_TEXT == 0 && NPH_KEY_INTEGER == 1 && NPH_KEY_HEX == 2);
G_STATIC_ASSERT (NPH_HASH_MIX == 0 && NPH_HASH_FNV1A == 1 && NPH_HASH_MURMUR3 == 2 &&
                 NPH_HASH_DJB2 == 3 && NPH_HASH_SUM == 4 && NPH_HASH_IDENTITY == 5);
G_STATIC_ASSERT (NPH_PLACEMENT_ORDER == 0 && NPH_PLACEMENT_BRENT == 1 &&
                 NPH_PLACEMENT_ROBIN_HOOD == 2 && NPH_PLACEMENT_OPTIMAL == 3);

NphTableLayout
nph_table_header_get_layout (const NphTableHeader *self)
{
  NphTableLayout at = { .records = NPH_TABLE_HEADER_SIZE };

  at.value_offsets = at.records + ((guint64) self->n_slots + 1) * NPH_TABLE_RECORD_SIZE;
  at.tags = at.value_offsets + (self->value_bytes > 0 ? (guint64) self->n_keys * 4 : 0);
  at.genes = at.tags + self->n_slots;
  at.keys = at.genes + self->n_genes;
  at.values = at.keys + self->key_bytes + NPH_TABLE_PADDING;
  at.size = at.values + self->value_bytes;
  return at;
}

static guint32
version_for (const NphTableHeader *self)
{
  return self->n_genes > 0 ? 2 : 1;
}

void
nph_table_header_write (const NphTableHeader *self, guint8 *file)
{
  memset (file, 0, NPH_TABLE_HEADER_SIZE);
  memcpy (file, magic, sizeof magic);
  nph_write_32 (file + AT_VERSION, version_for (self));
  file[AT_KEY_TYPE] = (guint8) self->key_type;
  file[AT_HASH] = (guint8) self->hash;
  file[AT_PLACEMENT] = (guint8) self->placement;
  file[AT_FLAGS] =
      (self->early_stop ? FLAG_EARLY_STOP : 0) | (self->ignore_case ? FLAG_IGNORE_CASE : 0);
  nph_write_32 (file + AT_K, self->k);
  nph_write_32 (file + AT_N_KEYS, self->n_keys);
  nph_write_32 (file + AT_N_SLOTS, self->n_slots);
  nph_write_32 (file + AT_DEEPEST, self->deepest);
  nph_write_32 (file + AT_KEY_BYTES, self->key_bytes);
  nph_write_32 (file + AT_VALUE_BYTES, self->value_bytes);
  nph_write_32 (file + AT_N_GENES, self->n_genes);
}

static guint32
sum_header (const guint8 *file)
{
  return (guint32) crc32_z (0, file, AT_HEADER_CHECKSUM);
}

static guint32
sum_body (const guint8 *file, gsize size)
{
  return (guint32) crc32_z (0, file + NPH_TABLE_HEADER_SIZE, size - NPH_TABLE_HEADER_SIZE);
}

void
nph_table_format_write_checksums (guint8 *file, gsize size)
{
  nph_write_32 (file + AT_BODY_CHECKSUM, sum_body (file, size));
  nph_write_32 (file + AT_HEADER_CHECKSUM, sum_header (file));
}

gboolean
nph_table_format_body_is_intact (const guint8 *file, gsize size)
{
  return nph_read_32 (file + AT_BODY_CHECKSUM) == sum_body (file, size);
}

gboolean
nph_table_format_refuse (GError **error, const char *cause)
{
  /* Translators: %s is what is wrong with the file. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("the table is damaged: %s. Copy it or build it again"), cause);
  return FALSE;
}

static gboolean
check_signature (const guint8 *file, gsize size, GError **error)
{
  if (size == 0)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                         _ ("the file is empty. Make a table with “nph build KEYS -o TABLE.nph”"));
  else if (memcmp (file, magic, MIN (size, 4)) != 0)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                         _ ("this is not a table file. If it holds keys, make a table of them with "
                            "“nph build KEYS -o TABLE.nph”"));
  else if (size < NPH_TABLE_HEADER_SIZE)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                         _ ("the table is truncated within its header. Copy it or build it again"));
  else if (memcmp (file, magic, sizeof magic) != 0)
    nph_table_format_refuse (error, _ ("its line ends were converted, as if it were text"));
  else if (nph_read_32 (file + AT_HEADER_CHECKSUM) != sum_header (file))
    nph_table_format_refuse (error, _ ("the checksum of its header is wrong"));
  else
    return TRUE;
  return FALSE;
}

static gboolean
check_version (const guint8 *file, GError **error)
{
  guint32 version = nph_read_32 (file + AT_VERSION);

  if (version > NPH_TABLE_VERSION)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("the table has format version %u, which is newer than this program’s, %u. "
                    "Update Near-Perfect, or build the table again"),
                 version, NPH_TABLE_VERSION);
  else if (file[AT_KEY_TYPE] > NPH_KEY_HEX || file[AT_HASH] >= NPH_N_HASHES ||
           file[AT_PLACEMENT] >= NPH_N_PLACEMENTS ||
           (file[AT_FLAGS] & ~(FLAG_EARLY_STOP | FLAG_IGNORE_CASE)) != 0 ||
           (nph_read_64 (file + AT_RESERVED) | nph_read_32 (file + AT_RESERVED + 8)) != 0)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                         _ ("the table uses a feature that is newer than this program. Update "
                            "Near-Perfect, or build the table again"));
  else
    return TRUE;
  return FALSE;
}

static gboolean
is_consistent (const NphTableHeader *self)
{
  return self->deepest > 0 && self->deepest <= self->n_keys && self->n_keys <= NPH_MAX_KEYS &&
         self->n_keys < self->n_slots && self->n_slots <= NPH_MAX_SLOTS &&
         self->n_genes <= NPH_MAX_GENES &&
         (self->hash != NPH_HASH_IDENTITY || self->key_type == NPH_KEY_INTEGER) &&
         (!self->ignore_case || self->key_type == NPH_KEY_TEXT);
}

gboolean
nph_table_header_read (NphTableHeader *self, const guint8 *file, gsize size, GError **error)
{
  guint64 expected;

  if (!check_signature (file, size, error) || !check_version (file, error))
    return FALSE;

  *self = (NphTableHeader){
    .key_type = file[AT_KEY_TYPE],
    .hash = file[AT_HASH],
    .placement = file[AT_PLACEMENT],
    .early_stop = (file[AT_FLAGS] & FLAG_EARLY_STOP) != 0,
    .ignore_case = (file[AT_FLAGS] & FLAG_IGNORE_CASE) != 0,
    .k = nph_read_32 (file + AT_K),
    .n_keys = nph_read_32 (file + AT_N_KEYS),
    .n_slots = nph_read_32 (file + AT_N_SLOTS),
    .deepest = nph_read_32 (file + AT_DEEPEST),
    .key_bytes = nph_read_32 (file + AT_KEY_BYTES),
    .value_bytes = nph_read_32 (file + AT_VALUE_BYTES),
    .n_genes = nph_read_32 (file + AT_N_GENES),
  };
  if (nph_read_32 (file + AT_VERSION) != version_for (self) || !is_consistent (self))
    return nph_table_format_refuse (error, _ ("its header describes no possible table"));

  expected = nph_table_header_get_layout (self).size;
  if (size > expected)
    return nph_table_format_refuse (error, _ ("the file goes on past the table’s end"));
  if (size < expected)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("the table is truncated: it has %s of its %s bytes. Copy it or build it again"),
                 NPH_COUNT_TEXT (size), NPH_COUNT_TEXT (expected));
  return size == expected;
}
