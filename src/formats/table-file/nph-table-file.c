#include "formats/table-file/nph-table-file.h"

#include "core/table/nph-tag.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <sys/stat.h>
#include <unistd.h>

/* In a larger table, a lookup with no branch keeps the next one waiting for memory, which costs
 * more than a wrong guess. */
#define MAX_SMALL_SLOTS 150000

static gboolean
find_sections (NphTableFile *self, GError **error)
{
  gsize size;
  const guint8 *file = g_bytes_get_data (self->content, &size);
  NphTableLayout at;
  gboolean plain_mix;

  if (!nph_table_header_read (&self->header, file, size, error))
    return FALSE;
  /* This ends the padding or the last value, so that no value can run off the file. */
  if (file[size - 1] != 0)
    return nph_table_format_refuse (error, _ ("its last byte is wrong"));

  at = nph_table_header_get_layout (&self->header);
  self->probe_limit = self->header.early_stop ? self->header.deepest : self->header.n_keys + 1;
  self->one_slot = nph_probe_one_slot (self->header.n_slots);
  self->one_group = nph_probe_one_slot (MAX (self->header.n_genes, 1));
  plain_mix = self->header.n_slots <= NPH_PROBE_MAX_SLOTS_AS_FRACTIONS &&
              self->header.hash == NPH_HASH_MIX && !self->header.ignore_case;
  self->quick = plain_mix && self->header.n_genes == 0 && self->probe_limit <= NPH_TAG_MAX_AT_ONCE;
  self->perfect = plain_mix && self->header.n_genes > 0 && self->header.deepest == 1;
  self->perfect_and_small = self->perfect && self->header.n_slots <= MAX_SMALL_SLOTS;
  self->records = file + at.records;
  self->value_offsets = file + at.value_offsets;
  self->tags = file + at.tags;
  self->genes = self->header.n_genes > 0 ? file + at.genes : NULL;
  self->keys = file + at.keys;
  self->values = (const char *) file + at.values;
  return TRUE;
}

NphTableFile *
nph_table_file_new (const char *name, GBytes *content, GError **error)
{
  g_return_val_if_fail (content != NULL, NULL);

  g_autoptr (NphTableFile) self = g_new0 (NphTableFile, 1);

  self->name = g_strdup (name);
  self->content = g_bytes_ref (content);
  if (find_sections (self, error))
    return g_steal_pointer (&self);
  if (name != NULL)
    g_prefix_error (error, "%s: ", name);
  return NULL;
}

static GBytes *
cannot_read (const char *cause, GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("cannot read it: %s. Check the name, and that it is a .nph file"), cause);
  return NULL;
}

/* GMappedFile's errors do not tell a folder or a pipe from other faults. */
static GBytes *
map_file (int fd, GError **error)
{
  g_autoptr (GMappedFile) mapping = NULL;
  g_autoptr (GError) failure = NULL;
  struct stat status;

  if (fstat (fd, &status) != 0)
    return cannot_read (g_strerror (errno), error);
  if (S_ISDIR (status.st_mode))
    return cannot_read (g_strerror (EISDIR), error);
  if (!S_ISREG (status.st_mode))
    {
      g_set_error_literal (
          error, NPH_ERROR, NPH_ERROR_INPUT,
          _ ("this is a pipe or a device, which cannot be mapped. Save the table as a file first"));
      return NULL;
    }
  mapping = g_mapped_file_new_from_fd (fd, FALSE, &failure);
  return mapping != NULL ? g_mapped_file_get_bytes (mapping)
                         : cannot_read (failure->message, error);
}

NphTableFile *
nph_table_file_open (const char *path, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autofree char *name = g_filename_display_name (path);
  /* Without O_NONBLOCK, opening a FIFO would wait for a writer. */
  int fd = open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
  g_autoptr (GBytes) content =
      fd >= 0 ? map_file (fd, error) : cannot_read (g_strerror (errno), error);

  if (fd >= 0)
    close (fd);
  if (content != NULL)
    return nph_table_file_new (name, content, error);
  g_prefix_error (error, "%s: ", name);
  return NULL;
}

void
nph_table_file_free (NphTableFile *self)
{
  g_free (self->name);
  g_bytes_unref (self->content);
  g_free (self);
}

const char *
nph_table_file_get_value (const NphTableFile *self, guint64 index)
{
  guint32 offset;

  if (self->header.value_bytes == 0 || index >= self->header.n_keys)
    return NULL;
  offset = nph_read_32 (self->value_offsets + 4 * index);
  return offset < self->header.value_bytes ? self->values + offset : NULL;
}
