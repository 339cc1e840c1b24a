#include "formats/keys/nph-key-file.h"

#include "formats/keys/nph-reader.h"

#include <glib/gi18n-lib.h>

static gboolean (*const parsers[]) (NphReader *reader) = {
  [NPH_FORMAT_LINES] = nph_reader_parse_lines,
  [NPH_FORMAT_CSV] = nph_reader_parse_csv,
  [NPH_FORMAT_JSON] = nph_reader_parse_json,
  [NPH_FORMAT_GPERF] = nph_reader_parse_gperf,
};

static gboolean
names_a_column (const NphReadOptions *options)
{
  return options->column != NULL || options->value_column != NULL;
}

/* Only a table has columns, so naming one says that a file of any other name is one. */
NphKeyFormat
nph_reader_choose_format (const char *name, const NphReadOptions *options)
{
  NphKeyFormat format =
      options->format != NPH_FORMAT_AUTO ? options->format : nph_key_format_of_name (name);

  return format == NPH_FORMAT_AUTO && !names_a_column (options) ? NPH_FORMAT_LINES : format;
}

static NphKeyFormat
guess_table_format (NphSpan text)
{
  text = nph_span_trim (text);
  return nph_span_has_prefix (text, "[") || nph_span_has_prefix (text, "{") ? NPH_FORMAT_JSON
                                                                            : NPH_FORMAT_CSV;
}

static gboolean
check_options (NphReader *reader)
{
  const NphReadOptions *options = reader->options;
  NphKeyFormat format = reader->file->detected.format;

  if ((format == NPH_FORMAT_LINES || format == NPH_FORMAT_GPERF) && names_a_column (options))
    return nph_reader_fail (reader, 0,
                            _ ("lines and gperf sources have no columns. Leave out --column and "
                               "--value-column, or use --format csv"));
  if (options->ignore_case && options->key_type != NPH_KEY_TEXT)
    nph_reader_detail (reader, _ ("--ignore-case changes nothing, since the keys are not text"));
  return TRUE;
}

static void
read_keys (NphReader *reader, NphSpan content)
{
  NphKeyFile *file = reader->file;

  file->detected.format = nph_reader_choose_format (file->name, reader->options);
  if (!check_options (reader) || !nph_reader_decode (reader, content))
    return;
  if (file->detected.format == NPH_FORMAT_AUTO)
    file->detected.format = guess_table_format (reader->text);

  parsers[file->detected.format](reader);
  if (reader->error != NULL)
    return;
  if (file->keys != NULL)
    nph_reader_find_lookalikes (reader);
  else if (file->detected.header)
    nph_reader_fail (reader, 0,
                     _ ("there are no keys in the column, below its header. Choose another with "
                        "--column, or use --no-header"));
  else
    nph_reader_fail (reader, 0, _ ("there are no keys in it. Write at least one"));
}

NphKeyFile *
nph_key_file_preview (const char *name,
                      GBytes *content,
                      const NphReadOptions *options,
                      guint32 max_keys,
                      NphCancel *cancel,
                      GError **error)
{
  NphKeyFile *self = g_new0 (NphKeyFile, 1);
  g_autoptr (GByteArray) scratch = g_byte_array_new ();
  g_autoptr (GArray) key_lines = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) odd_keys = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();
  g_autoptr (GStrvBuilder) details = g_strv_builder_new ();
  gsize size = g_bytes_get_size (content);
  const char *bytes = size > 0 ? g_bytes_get_data (content, NULL) : "";
  NphReader reader = {
    .file = self,
    .options = &self->options,
    .cancel = cancel,
    .ignore_case = options->ignore_case,
    .max_keys = max_keys,
    .scratch = scratch,
    .key_lines = key_lines,
    .odd_keys = odd_keys,
    .notes = notes,
    .details = details,
  };

  self->name = g_utf8_make_valid (name, -1);
  self->options = *options;
  read_keys (&reader, (NphSpan){ bytes, bytes + size });

  nph_reader_sum_up (&reader);
  self->notes = g_strv_builder_end (notes);
  self->details = g_strv_builder_end (details);
  if (self->keys == NULL)
    self->keys = nph_key_set_new (options->key_type, FALSE);
  g_clear_pointer (&reader.decoded, g_bytes_unref);
  if (reader.error != NULL)
    g_propagate_error (error, reader.error);
  return self;
}

NphKeyFile *
nph_key_file_parse (const char *name,
                    const char *path,
                    GBytes *content,
                    const NphReadOptions *options,
                    NphCancel *cancel,
                    GError **error)
{
  GError *failure = NULL;
  g_autoptr (NphKeyFile) self =
      nph_key_file_preview (name, content, options, G_MAXUINT32, cancel, &failure);

  if (failure != NULL)
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  self->path = g_strdup (path);
  return g_steal_pointer (&self);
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
  g_autoptr (GBytes) content = nph_key_file_load (path, options, cancel, error);

  return content != NULL
             ? nph_key_file_parse (name, is_stdin ? NULL : path, content, options, cancel, error)
             : NULL;
}

NphReadOptions
nph_key_file_query_options (const NphKeyFile *self, const char *name)
{
  NphReadOptions options = self->options;
  NphKeyFormat format = nph_key_format_of_name (name);

  options.queries = TRUE;
  options.ignore_case = nph_key_set_get_ignore_case (self->keys);
  options.value_column = NULL;
  if (format == nph_key_format_of_name (self->name) && self->path != NULL)
    return options;

  options.format = NPH_FORMAT_AUTO;
  options.header = NPH_SWITCH_AUTO;
  if (format != NPH_FORMAT_CSV && format != NPH_FORMAT_JSON)
    options.column = NULL;
  return options;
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
  g_strfreev (self->detected.columns);
  g_clear_pointer (&self->keys, nph_key_set_unref);
  g_clear_pointer (&self->values, g_ptr_array_unref);
  g_strfreev (self->notes);
  g_strfreev (self->details);
  g_free (self);
}
