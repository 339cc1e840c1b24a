#include "codegen/nph-header.h"

#include "codegen/nph-header-parts.h"
#include "core/keys/nph-mix.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The guard holds a hash of the content, so that it hides only a second copy of this table. */
static const char guard[] =
    "#if defined($_NPH_TABLE) && $_NPH_TABLE != @id@\n"
    "#error \"Another table is named $. Give one of them another name with --name.\"\n"
    "#elif !defined($_NPH_TABLE)\n"
    "#define $_NPH_TABLE @id@\n"
    "\n";

static const char opening[] =
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "#ifdef __GNUC__\n"
    "#pragma GCC diagnostic push\n"
    "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
    "#pragma GCC diagnostic ignored \"-Wunused-function\"\n"
    "/* GCC sees the code for long keys, and a caller's short buffer that never reaches it. */\n"
    "#pragma GCC diagnostic ignored \"-Warray-bounds\"\n"
    "#ifndef __clang__\n"
    "#pragma GCC diagnostic ignored \"-Wmaybe-uninitialized\"\n"
    "#endif\n"
    "#ifdef __cplusplus\n"
    "#pragma GCC diagnostic ignored \"-Wold-style-cast\"\n"
    "#endif\n"
    "#endif\n"
    "\n";

static const char closing[] = "#ifdef __GNUC__\n"
                              "#pragma GCC diagnostic pop\n"
                              "#endif\n"
                              "\n"
                              "#endif\n";

static const char *
find_value (const char *name, gsize length, va_list values)
{
  for (const char *known; (known = va_arg (values, const char *)) != NULL;)
    {
      const char *value = va_arg (values, const char *);

      if (strlen (known) == length && memcmp (known, name, length) == 0)
        return value;
    }
  g_return_val_if_reached ("");
}

void
nph_header_append (NphHeader *self, const char *template, ...)
{
  for (const char *at = template; *at != '\0'; at++)
    if (*at == '$')
      g_string_append (self->source, self->prefix);
    else if (*at == '@')
      {
        gsize length = strcspn (at + 1, "@");
        va_list values;

        va_start (values, template);
        g_string_append (self->source, find_value (at + 1, length, values));
        va_end (values);
        at += length + 1;
      }
    else
      g_string_append_c (self->source, *at);
}

gboolean
nph_header_check (const NphKeyFile *keys, guint32 n_slots, guint32 n_genes, GError **error)
{
  guint64 bytes = nph_key_set_get_bytes (keys->keys);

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

GBytes *
nph_result_to_header (const NphRun *run, const NphExportOptions *options, GError **error)
{
  const NphTable *table = run->snapshot->best->table;
  g_autofree char *prefix = nph_header_prefix_for_result (run, options);
  g_autoptr (GString) body = g_string_new (NULL);
  g_autofree char *id = NULL;
  gboolean integers = nph_key_set_get_key_type (table->problem->keys) == NPH_KEY_INTEGER;
  NphHeader header = { body,
                       prefix,
                       run,
                       options,
                       table,
                       table->problem->keys,
                       integers ? &nph_header_integers : &nph_header_strings };

  if (!nph_header_check (run->workload->keys, table->problem->n_slots,
                         nph_genome_count_genes (table->genome), error))
    return NULL;

  nph_header_append (&header, opening, NULL);
  nph_header_append_declarations (&header);
  nph_header_append_hash (&header);
  if (table->genome.genes != NULL)
    nph_header_append_genes (&header, table->genome.genes);
  header.layout->append_arrays (&header);
  nph_header_append_lookup (&header);
  if (run->workload->keys->values != NULL)
    nph_header_append_values (&header, run->workload->keys->values);
  nph_header_append (&header, closing, NULL);
  id = g_strdup_printf ("0x%016" G_GINT64_MODIFIER "xu",
                        nph_mix ((const guint8 *) body->str, body->len));

  header.source = g_string_new (NULL);
  nph_header_append_comment (&header);
  nph_header_append (&header, guard, "id", id, NULL);
  g_string_append_len (header.source, body->str, (gssize) body->len);
  return g_string_free_to_bytes (header.source);
}
