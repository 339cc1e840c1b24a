#include "formats/runs/nph-experiment-format.h"

#include "core/nph-bytes.h"

#include <glib/gi18n-lib.h>
#include <zlib.h>

enum
{
  AT_VERSION = 8,
  AT_CHECKSUM = 12,
  AT_LENGTH = 16,
};

static guint32
checksum (const guint8 *file, gsize size)
{
  return (guint32) crc32_z (0, file + AT_LENGTH, size - AT_LENGTH);
}

/* Returns (transfer full) @value with the byte order of files, or back from it. */
static GVariant *
swap_if_big_endian (GVariant *value)
{
  return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap (value) : g_variant_ref (value);
}

void
nph_experiment_format_seal (guint8 *file, gsize size)
{
  nph_write_64 (file + AT_LENGTH, size);
  nph_write_32 (file + AT_CHECKSUM, checksum (file, size));
}

GBytes *
nph_experiment_format_wrap (GVariant *body, guint32 version, GError **error)
{
  g_autoptr (GVariant) stored = swap_if_big_endian (body);
  gsize size = NPH_EXPERIMENT_HEADER_SIZE + g_variant_get_size (stored);
  guint8 *file = g_try_malloc (size);

  if (file == NULL)
    {
      g_set_error_literal (
          error, NPH_ERROR, NPH_ERROR_OUTPUT,
          _ ("There is not enough memory to save the experiment. Remove some runs, and try again"));
      return NULL;
    }
  memcpy (file, NPH_EXPERIMENT_MAGIC, AT_VERSION);
  nph_write_32 (file + AT_VERSION, version);
  g_variant_store (stored, file + NPH_EXPERIMENT_HEADER_SIZE);
  nph_experiment_format_seal (file, size);
  return g_bytes_new_take (file, size);
}

gboolean
nph_experiment_format_refuse (const char *fault, GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               /* Translators: %s is the fault, such as "its checksum is wrong". */
               _ ("the experiment is damaged: %s. Get another copy of it"), fault);
  return FALSE;
}

static gboolean
check_header (const guint8 *file, gsize size, GError **error)
{
  guint32 version;

  if (size == 0)
    return nph_experiment_format_refuse (_ ("the file is empty"), error);
  if (memcmp (file, NPH_EXPERIMENT_MAGIC, MIN (size, AT_VERSION)) != 0)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                           _ ("this is not an experiment, or its start is damaged. If it is a list "
                              "of keys, give it another extension; if not, get another copy"));
      return FALSE;
    }
  if (size < NPH_EXPERIMENT_HEADER_SIZE)
    return nph_experiment_format_refuse (_ ("it is cut short"), error);

  version = nph_read_32 (file + AT_VERSION);
  if (version > NPH_EXPERIMENT_VERSION)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("a newer Near-Perfect saved this experiment, in format %1$u, and this one "
                      "reads up to format %2$u. Update Near-Perfect to open it"),
                   version, NPH_EXPERIMENT_VERSION);
      return FALSE;
    }
  if (size < nph_read_64 (file + AT_LENGTH))
    return nph_experiment_format_refuse (_ ("it is cut short"), error);
  if (version == 0 || nph_read_32 (file + AT_CHECKSUM) != checksum (file, size))
    return nph_experiment_format_refuse (_ ("its checksum is wrong"), error);
  return TRUE;
}

GVariant *
nph_experiment_format_unwrap (GBytes *content, GVariant **genes, GError **error)
{
  gsize size;
  const guint8 *file = g_bytes_get_data (content, &size);
  g_autoptr (GBytes) rest = NULL;
  g_autoptr (GVariant) stored = NULL, body = NULL;
  gboolean first_version;

  *genes = NULL;
  if (!check_header (file, size, error))
    return NULL;
  first_version = nph_read_32 (file + AT_VERSION) == 1;
  rest = g_bytes_new_from_bytes (content, NPH_EXPERIMENT_HEADER_SIZE,
                                 size - NPH_EXPERIMENT_HEADER_SIZE);
  /* Untrusted: a malformed part reads as zeros, which the reader then checks like any value. */
  stored = g_variant_ref_sink (g_variant_new_from_bytes (
      G_VARIANT_TYPE (first_version ? NPH_EXPERIMENT_TYPE : NPH_EXPERIMENT_2_TYPE), rest, FALSE));
  body = swap_if_big_endian (stored);
  if (first_version)
    return g_steal_pointer (&body);
  *genes = g_variant_get_child_value (body, 1);
  return g_variant_get_child_value (body, 0);
}
