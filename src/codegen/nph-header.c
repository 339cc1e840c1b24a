#include "codegen/nph-header.h"

#include "codegen/nph-c-text.h"
#include "codegen/nph-fast-arrays.h"
#include "codegen/nph-header-arrays.h"
#include "codegen/nph-header-enum.h"
#include "codegen/nph-header-values.h"
#include "core/keys/nph-mix.h"
#include "core/nph-numbers.h"
#include "core/table/nph-tag.h"
#include "formats/runs/nph-result-paths.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LONGEST_EXAMPLE 32

G_STATIC_ASSERT (NPH_HEADER_MAX_SLOTS <= NPH_PROBE_MAX_SLOTS_AS_FRACTIONS);
/* In the pool an index fits three bytes. With five bytes around each key, an offset leaves some of
 * 32 bits for the tag. */
G_STATIC_ASSERT (NPH_HEADER_MAX_KEYS < 1u << 24);
G_STATIC_ASSERT (NPH_HEADER_MAX_BYTES + 5 * NPH_HEADER_MAX_KEYS < 1u << 26);
/* The heads of fast-words.h.in have 20 bits for an index plus 1. */
G_STATIC_ASSERT (NPH_HEADER_MAX_KEYS < 1u << 20);

/* Returns (transfer full) the prefix of the names in @run's header. */
static char *
choose_prefix (const NphRun *run, const NphExportOptions *options)
{
  return options->name != NULL ? nph_header_prefix (options->name)
                               : nph_header_prefix_for_path (run->workload->keys->name);
}

static void
append_setting (GString *command, const NphSettings *settings, const char *name)
{
  g_autofree char *value = nph_settings_format (settings, nph_setting_find (name));

  g_string_append_printf (command, " --%s %s", name, value);
}

/* Whether the name of @file (nullable) would tell where the sources or the build lie. */
static gboolean
lies_outside (const NphExportOptions *options, const NphKeyFile *file)
{
  g_autofree char *name = file != NULL ? nph_result_name_input (options, file) : NULL;

  return name != NULL && (g_path_is_absolute (name) || g_str_has_prefix (name, "../"));
}

/* Returns (transfer full) (nullable) a name for @file that is the same wherever the project lies.
 */
static char *
name_input (const NphExportOptions *options, const NphWorkload *inputs, const NphKeyFile *file)
{
  g_autofree char *folder = NULL;
  g_autofree char *path = NULL;
  g_autofree char *name = NULL;

  if (file->path == NULL ||
      !(lies_outside (options, inputs->keys) || lies_outside (options, inputs->queries)))
    return nph_result_name_input (options, file);
  folder = g_path_get_dirname (inputs->keys->path != NULL ? inputs->keys->path : file->path);
  /* Given a relative path, this may return it as it is. */
  path = g_canonicalize_filename (file->path, NULL);
  name = nph_result_path_from (folder, path);
  return g_path_is_absolute (name) ? g_path_get_basename (name) : g_steal_pointer (&name);
}

static void
append_path (GString *command,
             const NphExportOptions *options,
             const NphWorkload *inputs,
             const NphKeyFile *file)
{
  g_autofree char *name = name_input (options, inputs, file);
  g_autofree char *path =
      name == NULL ? g_strdup ("-") : g_strconcat (name[0] == '-' ? "./" : "", name, NULL);

  g_string_append_c (command, ' ');
  nph_c_append_shell_word (command, path);
}

/* Whether the settings and the seed alone gave the genome. */
static gboolean
was_built_directly (const NphRun *run)
{
  return nph_settings_build_directly (&run->snapshot->best->table->problem->settings) &&
         run->snapshot->stopped == NPH_STOP_PERFECT;
}

static void
append_genome_options (GString *command, const NphRun *run, const NphExportOptions *options)
{
  const NphTable *table = run->snapshot->best->table;
  const NphSettings *settings = &table->problem->settings;
  g_autofree char *prefix = choose_prefix (run, options);

  if (table->genome.genes == NULL)
    g_string_append_printf (command, " --k 0x%08x", table->genome.k);
  else if (!was_built_directly (run))
    /* With the number, a file that lacks the genes is refused rather than taken as a bare k. */
    g_string_append_printf (command, " --genes %u --genome %s.genome.txt",
                            table->genome.genes->count, prefix);
  else
    {
      g_string_append (command, " --perfect");
      if (settings->genes != 0 && settings->genes != NPH_AUTO_WHOLE)
        append_setting (command, settings, "genes");
      append_setting (command, settings, "seed");
    }
}

/* The arguments of "nph build" that make the same table. */
static void
append_arguments (GString *command, const NphRun *run, const NphExportOptions *options)
{
  const NphTable *table = run->snapshot->best->table;
  const NphSettings *settings = &table->problem->resolved;

  append_path (command, options, run->workload, run->workload->keys);
  nph_read_options_append_flags (&run->workload->keys->options, command, nph_c_append_shell_word);
  if (run->workload->queries != NULL)
    {
      g_string_append (command, " --search");
      append_path (command, options, run->workload, run->workload->queries);
    }
  /* Any of the options below would rule out the faster schemes. */
  if (run->any_scheme)
    {
      append_genome_options (command, run, options);
      return;
    }
  append_setting (command, settings, settings->max_slots > 0 ? "max-slots" : "fill");
  append_setting (command, settings, "hash");
  if (!was_built_directly (run))
    append_setting (command, settings, "placement");
  if (settings->max_probes > 0)
    append_setting (command, settings, "max-probes");
  g_string_append (command, table->early_stop ? " --early-stop" : " --no-early-stop");
  append_genome_options (command, run, options);
}

static void
append_code_options (GString *command, const NphExportOptions *options)
{
  g_auto (GStrv) includes =
      g_strsplit (options->includes != NULL ? options->includes : "", "\n", 0);

  if (options->with_enum)
    g_string_append (command, " --enum");
  if (options->value_type != NULL)
    nph_c_append_shell_word (g_string_append (command, " --value-type "), options->value_type);
  for (char **file = includes; *file != NULL; file++)
    nph_c_append_shell_word (g_string_append (command, " --include "), *file);
  if (options->allow_empty)
    g_string_append (command, " --allow-empty");
}

static void
set_comment (NphTemplate *template, const NphRun *run)
{
  NPH_PLAIN_NUMBERS;
  const NphTable *table = run->snapshot->best->table;
  const NphProblem *problem = table->problem;
  guint32 n_genes = nph_genome_count_genes (table->genome);

  nph_template_set (template, "placement",
                    nph_setting_find ("placement")->choices[problem->resolved.placement].name);
  nph_template_set (template, "stop", table->early_stop ? "on" : "off");
  nph_template_set_number (template, "early_stop", table->early_stop);
  nph_template_set (template, "gene_bits", NPH_REAL_TEXT (8.0 * n_genes / problem->hits.size, 2));
  nph_template_set (template, "average", NPH_REAL_TEXT (nph_table_average_hit (table), 3));
  nph_template_set_number (template, "deepest", table->deepest);
  nph_template_set (template, "probes", table->deepest == 1 ? "probe" : "probes");
  nph_template_set_number (template, "genome_file", n_genes > 0 && !was_built_directly (run));
}

static void
set_code (NphTemplate *template, const NphTable *table, const char *prefix)
{
  const NphProblem *problem = table->problem;
  guint32 n_genes = nph_genome_count_genes (table->genome);
  guint32 limit = table->probe_limit;

  nph_template_set_number (template, "slots", problem->n_slots);
  nph_template_set_number (template, "limit", limit);
  nph_template_set_number (template, "genes", n_genes);
  nph_template_set (template, "gene_multiplier", G_STRINGIFY (NPH_GENE_MULTIPLIER));
  g_string_printf (nph_template_open (template, "k"), "0x%08x", table->genome.k);
  if (n_genes > 0)
    g_string_printf (nph_template_open (template, "key_k"), "%s_nph_group_k (k, hash)", prefix);
  else
    nph_template_set (template, "key_k", "k");
  nph_template_set_number (template, "perfect", limit == 1);
  nph_template_set_number (template, "quick", limit >= 2 && limit <= NPH_TAG_MAX_AT_ONCE);
}

/* Returns (transfer full) (nullable) the table that takes the place of the run's. */
static NphFastTable *
find_fast_table (const NphRun *run)
{
  return run->any_scheme
             ? nph_fast_table_new (run->workload->keys->keys, run->snapshot->problem->settings.seed)
             : NULL;
}

NphHeaderFigures
nph_header_measure (const NphRun *run)
{
  g_autoptr (NphFastTable) fast = NULL;

  g_return_val_if_fail (run != NULL, (NphHeaderFigures){ 0 });

  fast = find_fast_table (run);
  if (fast == NULL)
    return (NphHeaderFigures){ 0 };
  return (NphHeaderFigures){ nph_fast_table_get_name (fast), fast->n_slots, fast->n_genes,
                             nph_fast_count_bytes (fast) };
}

/* Sets the layout, with its arrays. Call it after set_code(), some of whose variables it replaces.
 */
static void
set_layout (NphTemplate *template, const NphRun *run)
{
  NPH_PLAIN_NUMBERS;
  const NphTable *table = run->snapshot->best->table;
  g_autoptr (NphFastTable) fast = find_fast_table (run);
  guint32 n_slots = fast != NULL ? fast->n_slots : table->problem->n_slots;

  nph_template_set_number (template, "fast", fast != NULL);
  nph_template_set (template, "layout", fast != NULL ? "fast" : "probing");
  nph_template_set (template, "fill",
                    NPH_REAL_TEXT (100 * ((double) table->problem->hits.size / n_slots), 1));
  if (fast == NULL)
    {
      nph_header_set_arrays (template, table);
      return;
    }
  nph_fast_set_slot_function (template, fast);
  nph_fast_set_arrays (template, fast);
  nph_template_set_number (template, "bytes", nph_fast_count_bytes (fast));
}

gboolean
nph_header_check (const NphKeyFile *keys, guint32 n_slots, guint32 n_genes, GError **error)
{
  guint64 bytes;

  g_return_val_if_fail (keys != NULL, FALSE);

  bytes = nph_key_set_get_bytes (keys->keys);
  for (guint i = 0; keys->values != NULL && i < keys->values->len; i++)
    bytes += strlen (keys->values->pdata[i]);

  if (nph_key_set_get_key_type (keys->keys) == NPH_KEY_PAIRS)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("A header cannot be made for pairs, since the hash is your own. JSON "
                            "has k and the layout"));
  else if (nph_key_set_get_size (keys->keys) > NPH_HEADER_MAX_KEYS ||
           n_slots > NPH_HEADER_MAX_SLOTS || bytes > NPH_HEADER_MAX_BYTES)
    g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                 _ ("The table is too large for a header (keys: %s of at most %s; slots: %s of %s; "
                    "bytes of keys and values: %s of %s). Write a .nph file instead"),
                 NPH_COUNT_TEXT (nph_key_set_get_size (keys->keys)),
                 NPH_COUNT_TEXT (NPH_HEADER_MAX_KEYS), NPH_COUNT_TEXT (n_slots),
                 NPH_COUNT_TEXT (NPH_HEADER_MAX_SLOTS), NPH_COUNT_TEXT (bytes),
                 NPH_COUNT_TEXT (NPH_HEADER_MAX_BYTES));
  else if (n_genes > NPH_HEADER_MAX_GENES)
    g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                 _ ("The table has too many genes for a header (%1$s of at most %2$s). Write a "
                    ".nph file instead"),
                 NPH_COUNT_TEXT (n_genes), NPH_COUNT_TEXT (NPH_HEADER_MAX_GENES));
  else
    return TRUE;
  nph_error_set_remedy (error, "output", "%s",
                        nph_key_set_get_key_type (keys->keys) == NPH_KEY_PAIRS ? ".json" : ".nph");
  return FALSE;
}

static gboolean
check_hash (const char *hash, GError **error)
{
  g_autofree char *name = g_strconcat ("hash-", hash, NULL);

  if (nph_template_exists (name))
    return TRUE;
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("A header cannot be made with this hash, since the template %s.h.in is missing. "
                  "Write a .nph file instead"),
               name);
  nph_error_set_remedy (error, "output", ".nph");
  return FALSE;
}

/* What is the same for every layout. */
static void
set_interface (NphTemplate *template,
               const char *prefix,
               const NphKeyFile *file,
               const NphExportOptions *options)
{
  guint32 n_keys = nph_key_set_get_size (file->keys);
  NphKeyType type = nph_key_set_get_key_type (file->keys);
  gboolean integers = type == NPH_KEY_INTEGER;
  gboolean texts = file->values != NULL && options->value_type == NULL;

  nph_template_set_number (template, "version", NPH_HEADER_VERSION);
  nph_template_set_number (template, "keys", n_keys);
  nph_template_set (template, "type", nph_read_option_find ("key-type")->choices[type].name);
  g_string_printf (nph_template_open (template, "traits"), "%s%s",
                   nph_key_set_get_ignore_case (file->keys) ? ", any ASCII case" : "",
                   file->values != NULL ? ", with values" : "");
  nph_template_set_number (template, "ignore_case", nph_key_set_get_ignore_case (file->keys));
  nph_template_set_number (template, "integers", integers);
  nph_template_set (template, "parameters",
                    integers ? "uint64_t key" : "const char *key, size_t length");
  nph_template_set (template, "arguments", integers ? "key" : "key, length");
  nph_template_set_number (template, "split", options->split);
  nph_template_set (template, "linkage", options->split ? "extern" : "static inline");
  nph_template_set (template, "table_extension", options->split ? "c" : "h");

  nph_template_set_number (template, "values", texts);
  /* With no keys, nothing tells whether they would have values. */
  nph_template_set_number (template, "has_texts",
                           texts || (n_keys == 0 && options->value_type == NULL));
  if (texts)
    nph_header_set_texts (template, file->values);
  nph_header_set_code (template, prefix, file, options);
  nph_template_set_number (template, "enum", options->with_enum && n_keys > 0);
  if (options->with_enum)
    nph_header_append_constants (nph_template_open (template, "constants"), prefix, file->keys);
}

static gboolean
set_table (NphTemplate *template, const char *prefix, const NphRun *run, GError **error)
{
  const NphTable *table = run->snapshot->best->table;
  const char *hash = nph_setting_find ("hash")->choices[table->problem->settings.hash].name;

  if (!nph_header_check (run->workload->keys, table->problem->n_slots,
                         nph_genome_count_genes (table->genome), error) ||
      !check_hash (hash, error))
    return FALSE;

  nph_template_set (template, "hash", hash);
  set_code (template, table, prefix);
  set_layout (template, run);
  set_comment (template, run);
  return TRUE;
}

/* A .c file has the header's declarations too, so that it need not find the header. */
static GBytes *
render (const NphRun *run, const NphExportOptions *options, gboolean is_header, GError **error)
{
  const NphKeyFile *file = run->workload->keys;
  g_autofree char *prefix = choose_prefix (run, options);
  g_autoptr (NphTemplate) template = nph_template_new (prefix);
  GString *command = nph_template_open (template, "options");
  g_autoptr (GString) declarations = NULL;
  g_autoptr (GString) head = NULL;
  GString *outputs, *body;

  if (!nph_header_check_code (file, options, error))
    return NULL;
  set_interface (template, prefix, file, options);
  if (run->snapshot == NULL)
    {
      nph_template_set (template, "layout", "empty");
      nph_template_set_number (template, "genome_file", FALSE);
      append_path (command, options, &(NphWorkload){ .keys = run->workload->keys }, file);
      nph_read_options_append_flags (&file->options, command, nph_c_append_shell_word);
    }
  else if (set_table (template, prefix, run, error))
    append_arguments (command, run, options);
  else
    return NULL;
  append_code_options (command, options);
  outputs = nph_template_open (template, "outputs");
  if (options->split)
    g_string_printf (outputs, "-o %s.c%s", prefix, is_header ? " " : "");
  if (is_header)
    g_string_append_printf (outputs, "-o %s.h", prefix);

  declarations = nph_template_expand (template, "declarations");
  body = nph_template_expand (template, "body");
  g_string_printf (nph_template_open (template, "id"), "0x%016" G_GINT64_MODIFIER "xu",
                   nph_mix ((const guint8 *) declarations->str, declarations->len) ^
                       nph_mix ((const guint8 *) body->str, body->len));
  head = g_string_append (nph_template_expand (template, "header"), declarations->str);
  if (!options->split)
    g_string_append (body, "\n#endif\n");
  else if (is_header)
    g_string_assign (body, "#endif\n");
  else
    g_string_append (head, "#endif\n\n");
  /* The body may have many megabytes, so the head joins it in place. */
  return g_string_free_to_bytes (g_string_prepend (body, head->str));
}

GBytes *
nph_result_to_header (const NphRun *run, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (run != NULL && options != NULL, NULL);

  return render (run, options, TRUE, error);
}

GBytes *
nph_result_to_source (const NphRun *run, const NphExportOptions *options, GError **error)
{
  NphExportOptions split;

  g_return_val_if_fail (run != NULL && options != NULL, NULL);

  split = *options;
  split.split = TRUE;
  return render (run, &split, FALSE, error);
}

static gboolean
is_identifier (const char *text)
{
  return text[0] != '\0' && !g_ascii_isdigit (text[0]) &&
         text[strspn (text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")] == '\0';
}

char *
nph_header_prefix (const char *name_or_stem)
{
  g_autofree char *valid = NULL;
  g_autofree char *ascii = NULL;
  GString *prefix;

  g_return_val_if_fail (name_or_stem != NULL, NULL);

  valid = g_utf8_make_valid (name_or_stem, -1);
  ascii = g_str_to_ascii (valid, "C");
  if (is_identifier (name_or_stem))
    return g_strdup (name_or_stem);

  /* Add no leading or double underscore, which C and C++ reserve. */
  prefix = g_string_new (NULL);
  for (const char *at = ascii; *at != '\0'; at++)
    if (g_ascii_isalnum (*at))
      {
        if (prefix->len > 0 && !g_ascii_isalnum (at[-1]))
          g_string_append_c (prefix, '_');
        g_string_append_c (prefix, *at);
      }
  if (!g_ascii_isalpha (prefix->str[0]))
    g_string_prepend (prefix, prefix->len > 0 ? "table_" : "table");
  return g_string_free (prefix, FALSE);
}

char *
nph_header_prefix_for_path (const char *path)
{
  g_autofree char *stem = NULL;
  char *dot;

  g_return_val_if_fail (path != NULL, NULL);

  stem = g_path_get_basename (path);
  dot = strrchr (stem, '.');
  if (dot != NULL)
    *dot = '\0';
  return nph_header_prefix (stem);
}

static void
append_example_arguments (GString *usage, const NphKeySet *keys)
{
  NphKey key = nph_key_set_get (keys, 0);

  if (nph_key_set_get_key_type (keys) == NPH_KEY_INTEGER)
    g_string_append_printf (usage, "%" G_GUINT64_FORMAT "u", nph_key_to_integer (key));
  else if (key.length > LONGEST_EXAMPLE)
    g_string_append (usage, "key, length");
  else
    {
      nph_c_append_literal (usage, key);
      g_string_append_printf (usage, ", %" G_GSIZE_FORMAT, key.length);
    }
}

char *
nph_header_usage (const NphRun *run, const NphExportOptions *options)
{
  g_autofree char *prefix = NULL;
  GString *usage;

  g_return_val_if_fail (run != NULL && options != NULL, NULL);

  prefix = choose_prefix (run, options);
  usage = g_string_new (NULL);
  g_string_printf (usage, "#include \"%s.h\"\n", prefix);
  if (options->value_type != NULL)
    g_string_append_printf (usage, "const %s_value_type *value = %s_find (", prefix, prefix);
  else
    g_string_append_printf (usage, "long index = %s_lookup (", prefix);
  append_example_arguments (usage, run->workload->keys->keys);
  if (options->value_type != NULL)
    g_string_append (usage, ");\nif (value == NULL) puts (\"not a key\");");
  else if (run->workload->keys->values != NULL)
    g_string_append_printf (usage, ");\nif (index >= 0) puts (%s_value (index));", prefix);
  else
    g_string_append (usage, ");\nif (index >= 0) printf (\"key number %ld\\n\", index);");
  return g_string_free (usage, FALSE);
}

char *
nph_header_command (const NphRun *run, const NphExportOptions *options, const char *output)
{
  GString *command;

  g_return_val_if_fail (run != NULL && options != NULL && output != NULL, NULL);

  command = g_string_new ("nph build");
  append_arguments (command, run, options);
  append_code_options (command, options);
  g_string_append (command, " -o ");
  nph_c_append_shell_word (command, output);
  if (options->split)
    {
      g_autofree char *prefix = choose_prefix (run, options);

      g_string_append_printf (command, " -o %s.h", prefix);
    }
  return g_string_free (command, FALSE);
}
