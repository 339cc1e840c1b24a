#include "formats/nph-key-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <unistd.h>

#define QUOTED_CHARS 40

typedef struct
{
  NphKeyFile *file;
  GByteArray *key;
  guint64 n_blank;
  guint64 n_repeats;
  guint64 first_repeat_line;
  guint32 first_repeat;
} Reader;

static gboolean
add_line (Reader *reader, const char *start, const char *end, guint64 line, GError **error)
{
  NphKeySet *keys = reader->file->keys;
  guint32 size = nph_key_set_get_size (keys);
  guint32 index;

  while (start < end && g_ascii_isspace (*start))
    start++;
  while (start < end && g_ascii_isspace (end[-1]))
    end--;
  if (start == end)
    {
      reader->n_blank++;
      return TRUE;
    }

  if (!g_utf8_validate_len (start, (gsize) (end - start), NULL))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                           _ ("this is not UTF-8 text. Save the keys as UTF-8, one a line"));
      return FALSE;
    }
  if (!nph_key_parse (reader->file->options.key_type, start, (gsize) (end - start), reader->key,
                      error))
    return FALSE;
  index = nph_key_set_add (keys, (NphKey){ reader->key->data, reader->key->len }, error);
  if (index < size && reader->n_repeats++ == 0)
    {
      reader->first_repeat = index;
      reader->first_repeat_line = line;
    }
  return index != NPH_NO_KEY;
}

static GStrv
make_notes (const Reader *reader)
{
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();
  const NphKeyFile *file = reader->file;

  if (reader->n_repeats > 0 && !file->options.queries)
    {
      g_autofree char *key = nph_key_display (
          file->options.key_type, nph_key_set_get (file->keys, reader->first_repeat), QUOTED_CHARS);
      g_autofree char *note = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "Dropped %s repeated key: “%s” on line %s",
                       "Dropped %s repeated keys, the first “%s” on line %s", reader->n_repeats),
          NPH_COUNT_TEXT (reader->n_repeats), key, NPH_COUNT_TEXT (reader->first_repeat_line));

      g_strv_builder_add (notes, note);
    }
  return g_strv_builder_end (notes);
}

NphKeyFile *
nph_key_file_read_bytes (const char *name,
                         GBytes *content,
                         const NphReadOptions *options,
                         NphCancel *cancel,
                         GError **error)
{
  g_autoptr (NphKeyFile) self = g_new0 (NphKeyFile, 1);
  g_autoptr (GByteArray) key = g_byte_array_new ();
  Reader reader = { self, key };
  gsize size;
  const char *data = g_bytes_get_data (content, &size);
  gsize at = size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

  self->name = g_utf8_make_valid (name, -1);
  self->options = *options;
  self->keys = nph_key_set_new (options->key_type, FALSE);

  for (guint64 line = 1; at < size; line++)
    {
      gsize end = at;

      while (end < size && data[end] != '\n' && data[end] != '\r')
        end++;
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      if (!add_line (&reader, data + at, data + end, line, error))
        {
          g_prefix_error (error, "%s:%" G_GUINT64_FORMAT ": ", self->name, line);
          return NULL;
        }
      at = end + (end + 1 < size && data[end] == '\r' && data[end + 1] == '\n' ? 2 : 1);
    }

  if (nph_key_set_get_size (self->keys) == 0)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("%s: there are no keys in it. Write one key a line"), self->name);
      return NULL;
    }
  self->notes = make_notes (&reader);
  return g_steal_pointer (&self);
}

static GBytes *
read_all (int fd, NphCancel *cancel, int *cause)
{
  g_autoptr (GByteArray) content = g_byte_array_new ();
  guint8 buffer[65536];
  gssize count;

  while ((count = read (fd, buffer, sizeof buffer)) != 0 && !nph_cancel_is_requested (cancel))
    {
      if (count < 0 && errno == EINTR)
        continue;
      if (count < 0 || content->len > NPH_MAX_TOTAL_BYTES)
        {
          *cause = count < 0 ? errno : EFBIG;
          return NULL;
        }
      g_byte_array_append (content, buffer, (guint) count);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&content));
}

NphKeyFile *
nph_key_file_read (const char *path,
                   const NphReadOptions *options,
                   NphCancel *cancel,
                   GError **error)
{
  gboolean is_stdin = g_str_equal (path, "-");
  g_autofree char *name =
      is_stdin ? g_strdup (_ ("standard input")) : g_filename_display_basename (path);
  int fd = is_stdin ? STDIN_FILENO : open (path, O_RDONLY | O_CLOEXEC);
  int cause = errno;
  g_autoptr (GBytes) content = fd >= 0 ? read_all (fd, cancel, &cause) : NULL;
  NphKeyFile *self;

  if (fd >= 0 && !is_stdin)
    close (fd);
  if (content == NULL)
    {
      g_autofree char *whole_name = g_filename_display_name (path);

      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("%s: cannot read it: %s. Check the name, and that it is a file of keys"),
                   whole_name, g_strerror (cause));
      return NULL;
    }
  if (nph_cancel_set_error (cancel, error))
    return NULL;

  self = nph_key_file_read_bytes (name, content, options, cancel, error);
  if (self != NULL && !is_stdin)
    self->path = g_strdup (path);
  return self;
}

NphKeyFile *
nph_key_file_ref (NphKeyFile *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_key_file_unref (NphKeyFile *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->name);
  g_free (self->path);
  g_clear_pointer (&self->keys, nph_key_set_unref);
  g_clear_pointer (&self->values, g_ptr_array_unref);
  g_strfreev (self->notes);
  g_free (self);
}
