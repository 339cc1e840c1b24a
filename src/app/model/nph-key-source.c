#include "app/model/nph-key-source.h"

#include <string.h>

#define SAMPLED_LINES 100

NphKeySource
nph_key_source_for_path (const char *path)
{
  return (NphKeySource){ .name = g_filename_display_basename (path), .path = g_strdup (path) };
}

NphKeySource
nph_key_source_for_file (NphKeyFile *file, GBytes *content)
{
  NphKeySource self;

  if (file == NULL)
    return (NphKeySource){ 0 };
  self = (NphKeySource){ .name = g_strdup (file->name),
                         .path = g_strdup (file->path),
                         .content = g_bytes_ref (content),
                         .options = file->options,
                         .file = nph_key_file_ref (file) };
  /* Any later reading is by today's rules. */
  self.options.old_rules = FALSE;
  return self;
}

/* A spreadsheet puts tabs in every row; a list that is only indented has none between words. */
static gboolean
looks_like_cells (const char *text)
{
  guint n_lines = 0, n_with_tabs = 0;
  gboolean tab_between = FALSE;

  for (text += strspn (text, "\r\n"); *text != '\0' && n_lines < SAMPLED_LINES;
       text += strspn (text, "\r\n"))
    {
      gsize length = strcspn (text, "\r\n");
      g_autofree char *line = g_strndup (text, length);

      n_lines++;
      n_with_tabs += strchr (line, '\t') != NULL;
      tab_between |= strchr (g_strstrip (line), '\t') != NULL;
      text += length;
    }
  return tab_between && 2 * n_with_tabs > n_lines;
}

NphKeySource
nph_key_source_for_text (const char *name, const char *text)
{
  return (NphKeySource){ .name = g_strdup (name),
                         .content = g_bytes_new (text, strlen (text)),
                         .options.format =
                             looks_like_cells (text) ? NPH_FORMAT_CSV : NPH_FORMAT_AUTO };
}

static gboolean
options_equal (const NphReadOptions *one, const NphReadOptions *other)
{
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    if (g_strcmp0 (nph_read_options_get (one, &nph_read_option_specs[i]),
                   nph_read_options_get (other, &nph_read_option_specs[i])) != 0)
      return FALSE;
  return one->queries == other->queries;
}

NphKeySource
nph_key_source_with_options (const NphKeySource *self, const NphReadOptions *options)
{
  g_return_val_if_fail (self != NULL && options != NULL, (NphKeySource){ 0 });

  NphKeySource copy = { .name = g_strdup (self->name),
                        .path = g_strdup (self->path),
                        .content = self->content != NULL ? g_bytes_ref (self->content) : NULL,
                        .options = *options };

  if (options_equal (options, &self->options))
    {
      copy.file = self->file != NULL ? nph_key_file_ref (self->file) : NULL;
      copy.head = self->head != NULL ? nph_key_file_ref (self->head) : NULL;
      copy.fault = g_strdup (self->fault);
    }
  return copy;
}

NphKeySource
nph_key_source_copy (const NphKeySource *self)
{
  return nph_key_source_with_options (self, &self->options);
}

NphKeySource
nph_key_source_unread (const NphKeySource *self)
{
  if (self->path == NULL || !g_file_test (self->path, G_FILE_TEST_IS_REGULAR))
    return nph_key_source_copy (self);
  return (NphKeySource){ .name = g_strdup (self->name),
                         .path = g_strdup (self->path),
                         .options = self->options };
}

void
nph_key_source_share (NphKeySource *self, const NphKeySource *known)
{
  if (self->file == NULL || known->file == NULL || self->file == known->file ||
      !g_str_equal (self->name, known->name) || g_strcmp0 (self->path, known->path) != 0 ||
      !options_equal (&self->options, &known->options) ||
      !g_bytes_equal (self->content, known->content))
    return;
  nph_key_source_clear (self);
  *self = nph_key_source_copy (known);
}

void
nph_key_source_clear (NphKeySource *self)
{
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->content, g_bytes_unref);
  g_clear_pointer (&self->file, nph_key_file_unref);
  g_clear_pointer (&self->head, nph_key_file_unref);
  g_clear_pointer (&self->fault, g_free);
}

void
nph_key_source_free (gpointer self)
{
  nph_key_source_clear (self);
  g_free (self);
}

static gboolean
fail (NphKeySource *self, GError *failure, GError **error)
{
  g_free (self->fault);
  self->fault = g_strdup (failure->message);
  g_propagate_error (error, failure);
  return FALSE;
}

gboolean
nph_key_source_read_head (NphKeySource *self, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (self != NULL && self->content != NULL, FALSE);

  GError *failure = NULL;

  if (self->head == NULL)
    self->head = nph_key_file_preview (self->name, self->content, &self->options,
                                       NPH_PREVIEWED_KEYS, cancel, &failure);
  return failure == NULL || fail (self, failure, error);
}

gboolean
nph_key_source_read (NphKeySource *self, NphCancel *cancel, GError **error)
{
  GError *failure = NULL;

  g_return_val_if_fail (self != NULL, FALSE);

  if (self->file != NULL)
    return TRUE;
  if (self->content == NULL)
    self->content = nph_key_file_load (self->path, &self->options, cancel, error);
  if (self->content == NULL)
    return FALSE;

  self->file =
      nph_key_file_parse (self->name, self->path, self->content, &self->options, cancel, &failure);
  if (self->file != NULL)
    {
      g_clear_pointer (&self->head, nph_key_file_unref);
      return TRUE;
    }
  if (!nph_cancel_is_requested (cancel))
    nph_key_source_read_head (self, cancel, NULL);
  return fail (self, failure, error);
}

gboolean
nph_key_source_is_doubtful (const NphKeySource *self)
{
  return self->file != NULL &&
         (self->file->advice->len > 0 || self->file->detected.columns != NULL ||
          self->file->detected.encoding_guessed);
}

/* Nothing but white space and byte-order marks, in any encoding. */
static gboolean
is_blank (GBytes *content)
{
  gsize size;
  const char *bytes = g_bytes_get_data (content, &size);

  for (gsize i = 0; i < size; i++)
    if (bytes[i] != '\0' && strchr (" \t\r\n\xef\xbb\xbf\xff\xfe", bytes[i]) == NULL)
      return FALSE;
  return TRUE;
}

gboolean
nph_key_source_is_mendable (const NphKeySource *self)
{
  /* What is not text, such as a workbook, is refused before it is given an encoding. */
  return self->fault != NULL && self->head != NULL && !is_blank (self->content) &&
         (self->head->detected.encoding != NULL || self->options.raw);
}
