#include "lib/nph-lib.h"

#include "core/search/nph-search.h"
#include "core/table/nph-build.h"
#include "formats/table-file/nph-table-writer.h"

#include <glib/gi18n-lib.h>

struct NphBuilder
{
  NphSettings settings;
  gboolean fill_given;
  NphKeySet *keys;
  GPtrArray *values; /* one for each key, kept in @strings */
  GStringChunk *strings;
  gboolean has_values;
};

NphBuilder *
nph_builder_new (NphKeyKind kind, NphFailure **failure)
{
  static const NphKeyType types[] = {
    [NPH_KEYS_TEXT] = NPH_KEY_TEXT,
    [NPH_KEYS_TEXT_IGNORE_CASE] = NPH_KEY_TEXT,
    [NPH_KEYS_INTEGER] = NPH_KEY_INTEGER,
    [NPH_KEYS_HEX] = NPH_KEY_HEX,
  };
  NphBuilder *builder;

  if ((guint) kind >= G_N_ELEMENTS (types))
    {
      nph_lib_fail_usage (failure, _ ("%d is no kind of key. Pass one of NphKeyKind"), (int) kind);
      return NULL;
    }
  builder = g_new0 (NphBuilder, 1);
  builder->settings = nph_build_default_settings ();
  builder->keys = nph_key_set_new (types[kind], kind == NPH_KEYS_TEXT_IGNORE_CASE);
  builder->values = g_ptr_array_new ();
  builder->strings = g_string_chunk_new (4096);
  return builder;
}

void
nph_builder_free (NphBuilder *builder)
{
  if (builder == NULL)
    return;
  nph_key_set_unref (builder->keys);
  g_ptr_array_unref (builder->values);
  g_string_chunk_free (builder->strings);
  g_free (builder);
}

static int
refuse_name (const char *name, NphFailure **failure)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    g_string_append_printf (known, i > 0 ? ", %s" : "%s", nph_setting_specs[i].name);
  return nph_lib_fail_usage (failure, _ ("there is no setting “%s”. The settings are: %s"), name,
                             known->str);
}

int
nph_builder_set (NphBuilder *builder, const char *name, const char *value, NphFailure **failure)
{
  const NphSettingSpec *spec;
  GError *error = NULL;

  if (!NPH_LIB_REQUIRE (builder, failure) || !NPH_LIB_REQUIRE (name, failure) ||
      !NPH_LIB_REQUIRE (value, failure))
    return -1;
  spec = nph_setting_find (name);
  if (spec == NULL)
    return refuse_name (name, failure);
  if (!nph_settings_parse (&builder->settings, spec, value, &error))
    return nph_lib_fail (failure, error);

  builder->fill_given |= g_str_equal (name, "fill");
  if (!builder->fill_given)
    builder->settings.fill = nph_settings_build_directly (&builder->settings)
                                 ? NPH_PERFECT_FILL
                                 : nph_build_default_settings ().fill;
  return 0;
}

static int
refuse_second_value (const NphBuilder *builder, NphKey key, NphFailure **failure)
{
  g_autofree char *shown =
      nph_key_display (nph_key_set_get_key_type (builder->keys), key, NPH_QUOTED_CHARS);

  return nph_lib_fail (
      failure,
      g_error_new (NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("the key “%s” was added before with another value. Keep one of the two"),
                   shown));
}

long
nph_builder_add (
    NphBuilder *builder, const void *key, size_t length, const char *value, NphFailure **failure)
{
  const NphKey bytes = { length > 0 ? key : "", length };
  const char *text = value != NULL ? value : "";
  GError *error = NULL;
  guint32 index;

  if (!NPH_LIB_REQUIRE (builder, failure) || (length > 0 && !NPH_LIB_REQUIRE (key, failure)))
    return -1;
  if (nph_key_set_get_key_type (builder->keys) == NPH_KEY_INTEGER && length != 8)
    return nph_lib_fail_usage (
        failure, _ ("an integer key has 8 bytes. Add it with nph_builder_add_integer()"));
  /* Checked before any byte is read, since such a length may be a -1 passed by mistake. */
  if (length > NPH_MAX_KEY_BYTES)
    return nph_lib_fail_usage (failure, _ ("a key is longer than the limit of %s bytes"),
                               NPH_COUNT_TEXT (NPH_MAX_KEY_BYTES));

  index = nph_key_set_add (builder->keys, bytes, &error);
  if (index == NPH_NO_KEY)
    return nph_lib_fail (failure, error);
  if (index == builder->values->len)
    g_ptr_array_add (builder->values,
                     *text != '\0' ? g_string_chunk_insert (builder->strings, text) : (char *) "");
  else if (!g_str_equal (text, builder->values->pdata[index]))
    return refuse_second_value (builder, bytes, failure);
  builder->has_values |= value != NULL;
  return index;
}

long
nph_builder_add_integer (NphBuilder *builder, uint64_t key, const char *value, NphFailure **failure)
{
  guint8 bytes[8];

  if (!NPH_LIB_REQUIRE (builder, failure))
    return -1;
  if (nph_key_set_get_key_type (builder->keys) != NPH_KEY_INTEGER)
    return nph_lib_fail_usage (
        failure, _ ("this builder’s keys are not integers. Make it with NPH_KEYS_INTEGER"));
  nph_write_64 (bytes, key);
  return nph_builder_add (builder, bytes, sizeof bytes, value, failure);
}

static NphTable *
build_table (const NphBuilder *builder, GError **error)
{
  NphSettings settings = builder->settings;
  g_autoptr (NphProblem) problem = NULL;

  /* Nothing here scores the table, so absent keys would be made in vain. */
  settings.misses = 0;
  problem = nph_problem_new (builder->keys, NULL, &settings, NULL, error);
  return problem != NULL ? nph_build (problem, NULL, NULL, error) : NULL;
}

static NphTable *
tune_table (const NphBuilder *builder, GError **error)
{
  g_autoptr (NphProblem) problem =
      nph_problem_new (builder->keys, NULL, &builder->settings, NULL, error);
  g_autoptr (NphSnapshot) snapshot =
      problem != NULL ? nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, error) : NULL;

  return snapshot != NULL ? nph_table_ref (snapshot->best->table) : NULL;
}

static NphMap *
make_map (const NphBuilder *builder,
          NphTable *(*make_table) (const NphBuilder *, GError **),
          NphFailure **failure)
{
  g_autoptr (NphTable) table = NULL;
  g_autoptr (GBytes) content = NULL;
  GError *error = NULL;

  if (nph_key_set_get_size (builder->keys) == 0)
    {
      nph_lib_fail_usage (failure, _ ("there are no keys. Add at least one"));
      return NULL;
    }
  table = make_table (builder, &error);
  if (table != NULL)
    content = nph_table_to_table_file (table, builder->has_values ? builder->values : NULL, &error);
  if (content != NULL)
    return nph_lib_new_map (content, failure);
  nph_lib_fail (failure, error);
  return NULL;
}

NphMap *
nph_builder_build (const NphBuilder *builder, NphFailure **failure)
{
  return NPH_LIB_REQUIRE (builder, failure) ? make_map (builder, build_table, failure) : NULL;
}

NphMap *
nph_builder_tune (const NphBuilder *builder, NphFailure **failure)
{
  return NPH_LIB_REQUIRE (builder, failure) ? make_map (builder, tune_table, failure) : NULL;
}
