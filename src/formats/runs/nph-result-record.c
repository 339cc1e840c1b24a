#include "formats/runs/nph-result-record.h"

#include "formats/keys/nph-json-walk.h"
#include "formats/keys/nph-parsers.h"
#include "formats/runs/nph-result.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>

#define SNIFFED_BYTES 16384
#define MAX_EXACT_WHOLE 9007199254740992.0

typedef struct
{
  NphJsonKind kind;
  guint32 line;
  char *text; /* of a scalar, unless it has a zero byte */
} Member;

typedef struct
{
  const char *name;
  GHashTable *members; /* of the top two levels, named as in "input.file" */
  char *parent;
  guint32 n_generations;
  guint32 line; /* of the latest value */
  gboolean closed;
  GError *error;
} Parse;

gboolean
nph_result_record_sniff (const char *path)
{
  g_return_val_if_fail (path != NULL, FALSE);

  /* A pipe would lose what is read here. */
  FILE *file = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? fopen (path, "rbe") : NULL;
  char head[SNIFFED_BYTES], bare[SNIFFED_BYTES + 1];
  gsize size, n_bare = 0;

  if (file == NULL)
    return FALSE;
  size = fread (head, 1, sizeof head, file);
  fclose (file);
  /* Without spaces, byte-order marks and the zero bytes of UTF-16. */
  for (gsize i = 0; i < size; i++)
    if (g_ascii_isgraph (head[i]))
      bare[n_bare++] = head[i];
  bare[n_bare] = '\0';
  /* It may start with a comment, or in a Markdown fence. */
  return strspn (bare, "{/`") > 0 && strstr (bare, "\"format\":\"" NPH_RESULT_FORMAT "\"") != NULL;
}

static void
member_free (gpointer data)
{
  g_free (((Member *) data)->text);
  g_free (data);
}

/* Takes @cause. Only the first fault is kept, so reading may go on after one. */
static void
fail (Parse *self, guint32 line, char *cause)
{
  g_autofree char *taken = cause;
  /* Translators: %s is what is wrong with a file. */
  g_autofree char *text = g_strdup_printf (
      _ ("%s. The result is damaged, or from a newer version. Export it again"), taken);

  if (self->error != NULL)
    return;
  if (line > 0)
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, _ ("%s: line %u: %s"), self->name, line,
                 text);
  else
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, "%s: %s", self->name, text);
}

static char *
copy_span (NphSpan span)
{
  gsize length = nph_span_length (span);

  return memchr (span.start, '\0', length) == NULL ? g_strndup (span.start, length) : NULL;
}

static void
add_member (Parse *self, const NphJsonValue *value)
{
  g_autofree char *name = nph_span_quote (value->name);
  char *path = value->depth == 1 ? g_strdup (name) : g_strconcat (self->parent, ".", name, NULL);
  Member member = { value->kind, value->line,
                    value->kind == NPH_JSON_SCALAR ? copy_span (value->text) : NULL };

  if (g_hash_table_contains (self->members, path))
    /* Translators: %s is the name of a member in a JSON file. */
    fail (self, value->line, g_strdup_printf (_ ("“%s” is there twice"), path));
  g_hash_table_insert (self->members, path, g_memdup2 (&member, sizeof member));
  if (value->depth == 1)
    {
      g_free (self->parent);
      self->parent = g_steal_pointer (&name);
    }
}

static gboolean
visit (const NphJsonValue *value, gpointer data)
{
  Parse *self = data;

  self->line = value->line;
  if (value->kind == NPH_JSON_CLOSE)
    self->closed = value->depth == 0;
  else if (self->closed)
    fail (self, value->line, g_strdup (_ ("there is more after its end")));
  else if (value->depth == 0 && value->kind != NPH_JSON_OBJECT)
    fail (self, value->line, g_strdup (_ ("it is not a JSON object")));
  else if (value->is_member && value->depth <= 2)
    add_member (self, value);
  else if (value->depth == 2 && g_str_equal (self->parent, "history"))
    self->n_generations++;
  return self->error == NULL;
}

/* The reader's own messages are advice for key files. */
static void
collect_members (Parse *self, GBytes *content, NphCancel *cancel)
{
  const NphReadOptions options = { 0 };
  g_autoptr (NphReader) reader =
      nph_reader_new (self->name, content, NPH_FORMAT_JSON, &options, cancel);

  if (nph_decode (reader))
    nph_json_walk (reader, visit, self);
  if (reader->error != NULL || !self->closed)
    fail (self, self->line, g_strdup (_ ("the JSON breaks off, or is not valid")));
}

/* NULL if it is missing or null. @parent is nullable, and @name is spelt as an option may be. */
static const Member *
find (Parse *self, const char *parent, const char *name)
{
  g_autofree char *path = parent != NULL ? g_strconcat (parent, ".", name, NULL) : g_strdup (name);
  const Member *member = g_hash_table_lookup (self->members, g_strdelimit (path, "-", '_'));

  return member != NULL && member->kind != NPH_JSON_NULL ? member : NULL;
}

static void
refuse (Parse *self, const char *path)
{
  const Member *member = find (self, NULL, path);

  if (member == NULL)
    /* Translators: %s is the name of a member in a JSON file. */
    fail (self, 0, g_strdup_printf (_ ("“%s” is missing"), path));
  else
    /* Translators: %s is the name of a member in a JSON file. */
    fail (self, member->line, g_strdup_printf (_ ("“%s” has a value that it cannot have"), path));
}

/* NULL if it is missing or null, and after a fault. */
static const char *
get_text (Parse *self, const char *parent, const char *name)
{
  const Member *member = find (self, parent, name);

  if (member != NULL && member->text == NULL)
    {
      g_autofree char *path =
          g_strjoin (".", parent != NULL ? parent : name, parent != NULL ? name : NULL, NULL);

      refuse (self, path);
    }
  return member != NULL ? member->text : NULL;
}

static double
get_number (Parse *self, const char *path, double minimum, double maximum)
{
  const char *text = get_text (self, NULL, path);
  char *end = NULL;
  double number = text != NULL ? g_ascii_strtod (text, &end) : NAN;

  if (number >= minimum && number <= maximum && end != text && *end == '\0')
    return number;
  refuse (self, path);
  return minimum;
}

static guint64
get_whole (Parse *self, const char *path, double minimum, double maximum)
{
  double number = get_number (self, path, minimum, maximum);

  if (number != floor (number))
    refuse (self, path);
  return (guint64) number;
}

static void
check_format (Parse *self)
{
  guint64 version;

  if (g_strcmp0 (get_text (self, NULL, "format"), NPH_RESULT_FORMAT) != 0)
    refuse (self, "format");
  version = get_whole (self, "version", 1, G_MAXUINT32);
  if (self->error == NULL && version > NPH_RESULT_VERSION)
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("%1$s: the result is of version %2$u, and this program reads up to version "
                    "%3$u. Open it with a newer Near-Perfect"),
                 self->name, (guint) version, (guint) NPH_RESULT_VERSION);
  else if (self->error == NULL && find (self, NULL, "header") != NULL &&
           find (self, NULL, "k") == NULL)
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("“%s” describes only a C header, in a scheme that the window cannot draw. Open "
                    "its key file, or add -o FILE.nph to the command for a result that opens"),
                 self->name);
}

/* Options and settings that are left out are younger than the file, and had their defaults. */
static void
read_input (Parse *self, const char *parent, NphRecordedInput *input)
{
  g_autofree char *digest_path = g_strconcat (parent, ".digest", NULL);

  input->file = g_strdup (get_text (self, parent, "file"));
  input->relative_file = g_strdup (get_text (self, parent, "relative_file"));
  input->digest = g_strdup (get_text (self, parent, "digest"));
  if (input->digest == NULL || !g_utf8_validate (input->digest, -1, NULL) ||
      !g_regex_match_simple ("\\Asha256:[0-9a-f]{64}\\z", input->digest, 0, 0))
    refuse (self, digest_path);
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      const char *text = get_text (self, parent, spec->name);
      g_autoptr (GError) error = NULL;

      if (text == NULL)
        continue;
      if (spec->kind == NPH_READ_OPTION_FLAG && g_str_equal (text, "true"))
        text = "on";
      else if (spec->kind == NPH_READ_OPTION_FLAG && g_str_equal (text, "false"))
        text = "off";
      if (!nph_read_options_set (&input->options, spec, text, &error))
        fail (self, find (self, parent, spec->name)->line, g_strdup (error->message));
    }
}

static void
read_settings (Parse *self, NphResultRecord *record)
{
  const Member *settings = find (self, NULL, "settings");
  g_autoptr (GError) conflict = NULL;

  record->table.settings = nph_settings_default ();
  if (settings == NULL || settings->kind != NPH_JSON_OBJECT)
    {
      refuse (self, "settings");
      return;
    }
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      const char *text = spec->same_result ? NULL : get_text (self, "settings", spec->name);
      g_autoptr (GError) error = NULL;

      if (text != NULL && !nph_settings_parse (&record->table.settings, spec, text, &error))
        fail (self, find (self, "settings", spec->name)->line, g_strdup (error->message));
    }
  if (!nph_settings_validate (&record->table.settings, record->keys.options.key_type, &conflict))
    fail (self, settings->line, g_strdup (conflict->message));
}

static void
read_genes (Parse *self, NphResultRecord *record)
{
  const char *hex = get_text (self, NULL, "genes");
  guint32 asked = nph_settings_resolve (&record->table.settings, record->n_keys).genes, count;
  g_autoptr (GError) error = NULL;

  if (hex == NULL)
    {
      if (asked > 0)
        refuse (self, "genes");
      return;
    }
  record->table.genome.genes = nph_genes_parse (hex, strlen (hex), &error);
  count = nph_genome_count_genes (record->table.genome);
  if (error != NULL)
    fail (self, find (self, NULL, "genes")->line, g_strdup (error->message));
  else if (!nph_recorded_table_allows_genes (&record->table, record->n_keys, count))
    fail (self, find (self, NULL, "genes")->line,
          g_strdup_printf (_ ("the settings ask for %1$s genes, and there are %2$s"),
                           NPH_COUNT_TEXT (asked), NPH_COUNT_TEXT (count)));
}

static void
read_table (Parse *self, NphResultRecord *record)
{
  const char *k_hex = get_text (self, NULL, "k_hex");
  g_autofree char *expected = NULL;

  record->table.genome.k = (guint32) get_whole (self, "k", 0, G_MAXUINT32);
  expected = g_strdup_printf ("0x%08x", record->table.genome.k);
  if (k_hex != NULL && g_ascii_strcasecmp (k_hex, expected) != 0)
    fail (self, find (self, NULL, "k_hex")->line, g_strdup (_ ("“k_hex” and “k” differ")));
  record->n_keys = (guint32) get_whole (self, "keys", 1, G_MAXUINT32);
  record->table.n_slots = (guint32) get_whole (self, "slots", 1, G_MAXUINT32);
  record->table.totals_only = TRUE;
  record->table.score.cost = get_number (self, "score.cost", 0, G_MAXUINT32);
  record->table.score.avg = get_number (self, "score.avg", 0, G_MAXUINT32);
  record->table.score.worst = get_number (self, "score.worst", 0, G_MAXUINT32);
}

static void
read_end (Parse *self, NphResultRecord *record)
{
  const char *stopped = get_text (self, NULL, "stopped");

  if (self->n_generations == 0)
    return;
  if (self->n_generations > record->table.settings.generations ||
      nph_settings_build_directly (&record->table.settings))
    refuse (self, "history");
  record->end.generations = self->n_generations;
  record->end.evaluations = get_whole (self, "evaluations", 1, MAX_EXACT_WHOLE);
  /* The window also exports a search that is under way. */
  record->end.stopped = stopped == NULL ? NPH_STOP_CANCELLED : nph_stop_find (stopped);
  if (record->end.stopped == NPH_STOP_NONE)
    refuse (self, "stopped");
}

NphResultRecord *
nph_result_record_parse (const char *name, GBytes *content, NphCancel *cancel, GError **error)
{
  g_autoptr (NphResultRecord) self = g_new0 (NphResultRecord, 1);
  g_autoptr (GHashTable) members =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, member_free);
  Parse parse = { .members = members };

  parse.name = self->name = g_utf8_make_valid (name, -1);
  collect_members (&parse, content, cancel);
  g_free (parse.parent);
  check_format (&parse);
  read_input (&parse, "input", &self->keys);
  if (find (&parse, NULL, "search") != NULL)
    read_input (&parse, "search", &self->queries);
  self->queries.options.queries = TRUE;
  if (self->queries.digest != NULL && self->queries.options.key_type != self->keys.options.key_type)
    refuse (&parse, "search.key_type");
  read_settings (&parse, self);
  read_table (&parse, self);
  read_genes (&parse, self);
  read_end (&parse, self);

  if (nph_cancel_set_error (cancel, error))
    g_clear_error (&parse.error);
  else if (parse.error != NULL)
    g_propagate_error (error, parse.error);
  else
    return g_steal_pointer (&self);
  return NULL;
}

NphResultRecord *
nph_result_record_read (const char *path, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  const NphReadOptions options = { .format = NPH_FORMAT_JSON, .raw = TRUE };
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GBytes) content = nph_key_file_load (path, &options, cancel, error);

  return content != NULL ? nph_result_record_parse (name, content, cancel, error) : NULL;
}

void
nph_result_record_free (NphResultRecord *self)
{
  nph_genome_clear (&self->table.genome);
  g_free (self->name);
  g_free (self->keys.file);
  g_free (self->keys.relative_file);
  g_free (self->keys.digest);
  g_free (self->queries.file);
  g_free (self->queries.relative_file);
  g_free (self->queries.digest);
  g_free (self);
}

gboolean
nph_result_record_check (const NphResultRecord *self,
                         const NphRecordedInput *input,
                         const NphKeyFile *file,
                         GError **error)
{
  g_autofree char *digest = NULL;
  guint32 n_keys;

  g_return_val_if_fail (input == &self->keys || input == &self->queries, FALSE);

  digest = nph_key_set_digest (file->keys);
  n_keys = nph_key_set_get_size (file->keys);
  if (g_str_equal (digest, input->digest))
    return TRUE;
  if (input == &self->queries)
    g_set_error (
        error, NPH_ERROR, NPH_ERROR_INPUT,
        _ ("“%1$s” does not have the queries that “%2$s” was made with, or not in the same order"),
        file->name, self->name);
  else if (n_keys != self->n_keys)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 /* Translators: two files, and two numbers of keys. */
                 g_dngettext (GETTEXT_PACKAGE, "“%1$s” has %3$s key, but “%2$s” was made from %4$s",
                              "“%1$s” has %3$s keys, but “%2$s” was made from %4$s", n_keys),
                 file->name, self->name, NPH_COUNT_TEXT (n_keys), NPH_COUNT_TEXT (self->n_keys));
  else
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("“%1$s” has as many keys as “%2$s” was made from, but not the same ones, or "
                    "not in the same order"),
                 file->name, self->name);
  return FALSE;
}

NphSnapshot *
nph_result_record_build (const NphResultRecord *self,
                         NphKeySet *keys,
                         const NphKeySet *queries,
                         NphCancel *cancel,
                         GError **error)
{
  g_autoptr (NphSnapshot) snapshot = NULL;

  g_return_val_if_fail (self != NULL && keys != NULL, NULL);

  snapshot =
      nph_snapshot_build (keys, queries, &self->table.settings, self->table.genome, cancel, error);
  if (snapshot == NULL || nph_recorded_table_matches (&self->table, snapshot))
    return g_steal_pointer (&snapshot);

  g_set_error (
      error, NPH_ERROR, NPH_ERROR_INPUT,
      /* Translators: a file; a cost and a number of slots as recorded, and as measured; advice. */
      _ ("%1$s: its k and settings do not give the figures that it records (recorded: cost %2$s, "
         "slots %3$s; measured: cost %4$s, slots %5$s). %6$s"),
      self->name, NPH_REAL_TEXT (self->table.score.cost, 4), NPH_COUNT_TEXT (self->table.n_slots),
      NPH_REAL_TEXT (snapshot->best->score.cost, 4), NPH_COUNT_TEXT (snapshot->problem->n_slots),
      /* A digest does not count repeats. */
      queries != NULL
          ? _ ("Either the result was edited, or the queries now repeat more or less often")
          : _ ("The result was edited or damaged. Export it again"));
  return NULL;
}

NphSnapshot *
nph_result_record_repeat (const NphResultRecord *self,
                          NphProblem *problem,
                          NphCancel *cancel,
                          NphRepeatFunc progress,
                          gpointer user_data,
                          GError **error)
{
  g_autoptr (NphSearch) search = nph_search_new (problem, NPH_SEARCH_BASELINES, cancel);
  const NphSearchProgress *reached = nph_search_get_progress (search);

  g_return_val_if_fail (self->end.generations > 0, NULL);

  nph_search_set_end (search, &self->end);
  while (nph_search_step (search))
    if (progress != NULL)
      progress (reached->generations, user_data);
  if (nph_cancel_set_error (cancel, error))
    return NULL;
  if (nph_genome_equal (reached->genome, self->table.genome) &&
      reached->generations == self->end.generations &&
      reached->evaluations == self->end.evaluations)
    return nph_search_snapshot (search, cancel, error);

  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("%s: its seed and settings do not lead to the search that it records"),
               self->name);
  return NULL;
}
