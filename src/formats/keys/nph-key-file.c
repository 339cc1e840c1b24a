#include "formats/keys/nph-key-file.h"

#include "core/nph-memory.h"
#include "formats/keys/nph-advice.h"
#include "formats/keys/nph-parsers.h"
#include "formats/keys/nph-sniff.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define TRIED_COLUMNS 32
#define TRIED_KEYS 2000
#define FIRST_BYTES 65536
#define READ_BYTES (4 << 20)
#define CANCEL_CHECK_MS 50
#define MAX_STREAM_LINES (2 * (guint64) NPH_MAX_KEYS)

/* Loads a file within the limit, from a disk or from a stream that may never end. */
typedef struct
{
  const char *name;
  gboolean as_text;
  NphCancel *cancel;
  char *bytes;
  gsize length;
  gsize capacity;

  gboolean is_stream;
  gboolean as_lines;
  guint64 n_lines;
  gsize line_start;
} Load;

static gboolean (*const parsers[]) (NphReader *reader) = {
  [NPH_FORMAT_LINES] = nph_parse_lines,
  [NPH_FORMAT_CSV] = nph_parse_csv,
  [NPH_FORMAT_JSON] = nph_parse_json,
  [NPH_FORMAT_GPERF] = nph_parse_gperf,
};

static gboolean
names_a_column (const NphReadOptions *options)
{
  return options->column != NULL || options->value_column != NULL;
}

/* Returns NPH_FORMAT_AUTO if the options name a column and the extension is unknown: the content
 * then decides between CSV and JSON. */
static NphKeyFormat
choose_format (const char *name, const NphReadOptions *options)
{
  NphKeyFormat format =
      options->format != NPH_FORMAT_AUTO ? options->format : nph_key_format_of_name (name);

  if (options->match != NULL)
    return NPH_FORMAT_LINES;
  if (format == NPH_FORMAT_AUTO && options->separator != NULL)
    return NPH_FORMAT_CSV;
  return format == NPH_FORMAT_AUTO && !names_a_column (options) ? NPH_FORMAT_LINES : format;
}

static gboolean
fail (const Load *load, const char *cause, GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT, "%s: %s", load->name, cause);
  return FALSE;
}

static gboolean
fail_system (const Load *load, GError **error)
{
  g_autofree char *cause = g_strdup_printf (
      _ ("cannot read it: %s. Check the name, and that it is a file of keys"), g_strerror (errno));

  return fail (load, cause, error);
}

static gboolean
reserve (Load *load, guint64 capacity, GError **error)
{
  char *bytes;

  if (capacity > (guint64) NPH_MAX_TOTAL_BYTES + 1)
    return fail (load,
                 _ ("it is larger than the limit of 2 GiB. Split the keys among several tables"),
                 error);

  /* The keys are copied out of it, so it is needed twice. */
  bytes = capacity <= FIRST_BYTES || capacity < nph_memory_available () / 2
              ? g_try_realloc (load->bytes, capacity)
              : NULL;
  if (bytes == NULL)
    return fail (load,
                 _ ("there is not enough memory to read it. Split the keys among several tables"),
                 error);
  load->bytes = nph_memory_advise (bytes, capacity);
  load->capacity = capacity;
  return TRUE;
}

/* Makes room for the rest of the file only if its first bytes look like text. */
static gboolean
grow (Load *load, int fd, GError **error)
{
  struct stat status;
  guint64 capacity = 2 * (guint64) load->capacity;

  if (load->length == FIRST_BYTES)
    {
      const char *refusal =
          load->as_text ? nph_sniff_not_text ((NphSpan){ load->bytes, load->bytes + load->length })
                        : NULL;

      if (refusal != NULL)
        return fail (load, refusal, error);
      if (fstat (fd, &status) == 0 && S_ISREG (status.st_mode) && status.st_size > FIRST_BYTES)
        return reserve (load, (guint64) status.st_size + 1, error);
    }
  if (load->capacity <= NPH_MAX_TOTAL_BYTES)
    capacity = MIN (capacity, (guint64) NPH_MAX_TOTAL_BYTES + 1);
  return reserve (load, capacity, error);
}

/* Takes @count new bytes. A stream has no size to check, so its lines are limited instead. */
static gboolean
advance (Load *load, gsize count, GError **error)
{
  const char *start = load->bytes + load->length, *end = start + count;
  g_autofree char *cause = NULL;
  gsize n_lines = 0;

  load->length += count;
  if (!load->is_stream)
    return TRUE;
  for (const char *at = start; at < end; at++)
    n_lines += *at == '\n';
  load->n_lines += n_lines;
  while (end > start && end[-1] != '\n' && end[-1] != '\r')
    end--;
  if (end > start)
    load->line_start = (gsize) (end - load->bytes);

  if (load->n_lines > MAX_STREAM_LINES)
    {
      cause = g_strdup_printf (
          _ ("it has more lines than a stream’s limit of %s. If it does end, save it as a file"),
          NPH_COUNT_TEXT (MAX_STREAM_LINES));
      return fail (load, cause, error);
    }
  if (!load->as_lines || load->length - load->line_start <= NPH_MAX_SPELLING_BYTES)
    return TRUE;
  cause = g_strdup_printf (_ ("line %s is longer than a key’s limit of %s bytes. Write one key a "
                              "line, or name another format with %s"),
                           NPH_COUNT_TEXT (load->n_lines + 1), NPH_COUNT_TEXT (NPH_MAX_KEY_BYTES),
                           nph_option_name ("format"));
  fail (load, cause, error);
  nph_error_set_option (error, "format");
  return FALSE;
}

static gboolean
read_all (Load *load, int fd, GError **error)
{
  struct stat status;

  load->is_stream = fstat (fd, &status) != 0 || !S_ISREG (status.st_mode);
  if (!reserve (load, FIRST_BYTES, error))
    return FALSE;

  while (!nph_cancel_set_error (load->cancel, error))
    {
      gssize count;

      if (load->length == load->capacity && !grow (load, fd, error))
        return FALSE;
      if (poll (&(struct pollfd){ fd, POLLIN }, 1, CANCEL_CHECK_MS) <= 0)
        continue;

      count =
          read (fd, load->bytes + load->length, MIN (load->capacity - load->length, READ_BYTES));
      if (count == 0)
        return TRUE;
      if (count > 0 && !advance (load, (gsize) count, error))
        return FALSE;
      if (count < 0 && errno != EINTR && errno != EAGAIN)
        return fail_system (load, error);
    }
  return FALSE;
}

GBytes *
nph_key_file_load (const char *path,
                   const NphReadOptions *options,
                   NphCancel *cancel,
                   GError **error)
{
  g_autofree char *name = NULL;
  gboolean is_stdin, done;
  Load load;
  int fd;

  g_return_val_if_fail (path != NULL && options != NULL, NULL);

  is_stdin = g_str_equal (path, "-");
  name = is_stdin ? g_strdup (_ ("standard input")) : g_filename_display_name (path);
  load = (Load){ name, !options->raw && options->encoding == NULL, cancel,
                 .as_lines = choose_format (path, options) == NPH_FORMAT_LINES };
  /* Without blocking, so that a pipe with no writer can be cancelled. */
  fd = is_stdin ? STDIN_FILENO : open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  done = fd >= 0 ? read_all (&load, fd, error) : fail_system (&load, error);
  if (fd >= 0 && !is_stdin)
    close (fd);
  if (done)
    return g_bytes_new_take (load.bytes, load.length);
  g_free (load.bytes);
  return NULL;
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
  NphKeyFormat format = reader->detected.format;
  const char *for_tables = options->column != NULL              ? "column"
                           : options->value_column != NULL      ? "value-column"
                           : options->format > NPH_FORMAT_LINES ? "format"
                           : options->separator != NULL         ? "separator"
                                                                : NULL;

  if (options->match != NULL && for_tables != NULL)
    return nph_reader_blame (
        reader, for_tables, 0,
        _ ("%s reads lines, and its groups take the place of columns. Leave out %s"),
        nph_option_name ("match"), nph_option_name (for_tables));
  if (options->separator != NULL && format != NPH_FORMAT_CSV)
    return nph_reader_blame (reader, "separator", 0,
                             _ ("only CSV has a separator. Leave out %s, or use %s csv"),
                             nph_option_name ("separator"), nph_option_name ("format"));
  if ((format == NPH_FORMAT_LINES || format == NPH_FORMAT_GPERF) && names_a_column (options))
    return nph_reader_blame (
        reader, for_tables, 0,
        _ ("lines and gperf sources have no columns. Leave out %s and %s, or use %s csv"),
        nph_option_name ("column"), nph_option_name ("value-column"), nph_option_name ("format"));
  if (options->ignore_case && options->key_type != NPH_KEY_TEXT)
    nph_reader_detail (reader, _ ("%s changes nothing, since the keys are not text"),
                       nph_option_name ("ignore-case"));
  return TRUE;
}

static void
recognise_gperf (NphReader *reader)
{
  const NphReadOptions *options = reader->options;

  if (options->format != NPH_FORMAT_AUTO || options->raw || options->old_rules ||
      options->match != NULL || options->separator != NULL ||
      nph_key_format_of_name (reader->name) != NPH_FORMAT_AUTO ||
      !nph_is_gperf_source (reader->text))
    return;
  reader->detected.format = NPH_FORMAT_GPERF;
  nph_reader_note (reader,
                   _ ("Took the keywords of what looks like a gperf source (%s lines takes every "
                      "line)"),
                   nph_option_name ("format"));
}

static void
read_keys (NphReader *reader)
{
  if (!nph_decode (reader))
    return;
  if (reader->options->old_rules)
    nph_reader_note (reader, _ ("These are the keys that were saved, which an earlier version may "
                                "have misread. Open the key file itself to read it anew"));
  recognise_gperf (reader);
  if (!check_options (reader))
    return;
  if (reader->detected.format == NPH_FORMAT_AUTO)
    reader->detected.format = guess_table_format (reader->text);

  if (reader->options->match != NULL)
    nph_parse_matches (reader);
  else
    parsers[reader->detected.format](reader);
  if (reader->error != NULL)
    return;
  if (reader->keys != NULL)
    nph_reader_find_lookalikes (reader);
  else if (reader->options->allow_empty)
    return;
  else if (reader->detected.header)
    nph_reader_blame (
        reader, "column", 0,
        _ ("there are no keys in the column, below its header. Choose another with %s, or use %s"),
        nph_option_name ("column"), nph_option_name ("no-header"));
  else
    nph_reader_fail (reader, 0, _ ("there are no keys in it. Write at least one"));
}

static gboolean
try_options (const NphReader *first, const NphReadOptions *options, gpointer content)
{
  g_autoptr (NphReader) reader = nph_reader_new (
      first->name, content, choose_format (first->name, options), options, first->cancel);

  reader->max_keys = first->max_keys;
  read_keys (reader);
  return reader->error == NULL && reader->keys != NULL;
}

/* Sets the column of @options to the one with the most keys, and returns its number; or returns 0
 * if none has two. */
static guint
find_varied_column (const NphReader *first, GBytes *content, NphReadOptions *options)
{
  guint width = MIN (g_strv_length (first->detected.columns), TRIED_COLUMNS), best = 0;
  guint32 most = 1;
  NphReadOptions other = *options;

  for (guint number = 2; number <= width && most < TRIED_KEYS; number++)
    {
      g_autofree char *column = g_strdup_printf ("%u", number);
      g_autoptr (NphReader) reader =
          nph_reader_new (first->name, content, first->detected.format, &other, first->cancel);

      other.column = g_intern_string (column);
      reader->max_keys = TRIED_KEYS;
      read_keys (reader);
      if (reader->error == NULL && reader->keys != NULL &&
          nph_key_set_get_size (reader->keys) > most)
        {
          most = nph_key_set_get_size (reader->keys);
          best = number;
          *options = other;
        }
    }
  return best;
}

/* Nobody wants a table of one key from rows that differ. */
static void
check_first_column (NphReader *reader, GBytes *content)
{
  NphReadOptions remedy = *reader->options;
  g_autofree char *key = NULL;
  g_autofree char *name = NULL;
  guint other;

  if (reader->error != NULL || reader->detected.columns == NULL || reader->keys == NULL ||
      remedy.column != NULL || remedy.queries || remedy.old_rules ||
      nph_key_set_get_size (reader->keys) > 1 ||
      reader->events[NPH_EVENT_REPEAT].count + reader->events[NPH_EVENT_OTHER_VALUE].count == 0 ||
      (other = find_varied_column (reader, content, &remedy)) == 0)
    return;

  /* The message names the option, so only a front end with buttons needs the advice. */
  if (!nph_option_names_are_flags ())
    nph_reader_suspect (reader, &remedy, _ ("Column %u differs from row to row"), other);
  key = nph_key_display (remedy.key_type, nph_key_set_get (reader->keys, 0), NPH_QUOTED_CHARS);
  name = nph_span_quote (nph_span_of (reader->detected.columns[other - 1]));
  if (*name != '\0')
    nph_reader_blame (reader, "column", 0,
                      _ ("the first column is “%s” in every row. Choose one that differs, such as "
                         "“%s”, with %s %u"),
                      key, name, nph_option_name ("column"), other);
  else
    nph_reader_blame (
        reader, "column", 0,
        _ ("the first column is “%s” in every row. Choose one that differs, with %s %u"), key,
        nph_option_name ("column"), other);
}

NphKeyFile *
nph_key_file_preview (const char *name,
                      GBytes *content,
                      const NphReadOptions *options,
                      guint32 max_keys,
                      NphCancel *cancel,
                      GError **error)
{
  g_autoptr (NphReader) reader = NULL;
  NphKeyFile *self;

  g_return_val_if_fail (name != NULL && content != NULL && options != NULL, NULL);

  self = g_new0 (NphKeyFile, 1);
  self->name = g_utf8_make_valid (name, -1);
  self->options = *options;
  reader =
      nph_reader_new (self->name, content, choose_format (self->name, options), options, cancel);
  reader->max_keys = max_keys;
  read_keys (reader);
  check_first_column (reader, content);
  nph_reader_sum_up (reader);
  self->notes = nph_advice_finish_notes (reader, try_options, content);

  self->detected = reader->detected;
  self->detected.columns = g_steal_pointer (&reader->detected.columns);
  self->keys = reader->keys != NULL ? g_steal_pointer (&reader->keys)
                                    : nph_key_set_new (options->key_type, FALSE);
  self->values = g_steal_pointer (&reader->values);
  self->advice = g_array_ref (reader->advice);
  self->details = g_strv_builder_end (reader->details);
  if (reader->error != NULL)
    g_propagate_error (error, g_steal_pointer (&reader->error));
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

  g_return_val_if_fail (self != NULL, NULL);

  if (failure != NULL)
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  self->path = g_strdup (path);
  return g_steal_pointer (&self);
}

static gboolean
has_digest (const NphKeyFile *self, const char *digest)
{
  g_autofree char *found = self != NULL ? nph_key_set_digest (self->keys) : NULL;

  return g_strcmp0 (found, digest) == 0;
}

NphKeyFile *
nph_key_file_parse_saved (const char *name,
                          const char *path,
                          GBytes *content,
                          const NphReadOptions *options,
                          const char *digest,
                          NphCancel *cancel,
                          GError **error)
{
  g_autoptr (NphKeyFile) today = NULL, before = NULL;
  NphReadOptions old;

  g_return_val_if_fail (options != NULL && digest != NULL, NULL);

  today = nph_key_file_parse (name, path, content, options, cancel, error);
  if (has_digest (today, digest))
    return g_steal_pointer (&today);

  old = *options;
  old.old_rules = TRUE;
  before = nph_key_file_parse (name, path, content, &old, cancel, NULL);
  if (!has_digest (before, digest))
    return g_steal_pointer (&today);
  g_clear_error (error);
  return g_steal_pointer (&before);
}

NphKeyFile *
nph_key_file_read (const char *path,
                   const NphReadOptions *options,
                   NphCancel *cancel,
                   GError **error)
{
  g_return_val_if_fail (path != NULL && options != NULL, NULL);

  g_autoptr (GBytes) content = nph_key_file_load (path, options, cancel, error);
  g_autofree char *name = NULL;

  if (content == NULL)
    return NULL;
  if (g_str_equal (path, "-"))
    return nph_key_file_parse (_ ("standard input"), NULL, content, options, cancel, error);
  name = g_filename_display_basename (path);
  return nph_key_file_parse (name, path, content, options, cancel, error);
}

NphReadOptions
nph_key_file_query_options (const NphKeyFile *self, const char *name)
{
  NphReadOptions options;
  NphKeyFormat format;

  g_return_val_if_fail (self != NULL && name != NULL, (NphReadOptions){ 0 });

  options = self->options;
  format = nph_key_format_of_name (name);
  options.queries = TRUE;
  options.allow_empty = FALSE;
  options.old_rules = FALSE;
  options.ignore_case = nph_key_set_get_ignore_case (self->keys);
  options.value_column = NULL;
  if (format == nph_key_format_of_name (self->name) && self->path != NULL)
    return options;

  options.format = NPH_FORMAT_AUTO;
  options.header = NPH_SWITCH_AUTO;
  options.separator = NULL;
  if (format != NPH_FORMAT_CSV && format != NPH_FORMAT_JSON)
    options.column = NULL;
  else
    options.match = NULL;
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
  g_clear_pointer (&self->advice, g_array_unref);
  g_strfreev (self->notes);
  g_strfreev (self->details);
  g_free (self);
}
