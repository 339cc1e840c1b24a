#include "formats/runs/nph-genome-file.h"

#include "formats/keys/nph-key-file.h"
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define K_DIGITS 8

static gboolean
refuse (const char *name, guint line, const char *cause, GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               /* Translators: a file, a line of it, and what is wrong there. */
               _ ("%1$s: line %2$u: %3$s. Give the whole .txt file that “nph tune -o” wrote"), name,
               line, cause);
  return FALSE;
}

static gboolean
parse_k (const char *text, guint32 *k)
{
  guint64 number = 0;
  gboolean valid = g_ascii_strncasecmp (text, "0x", 2) == 0 && strlen (text) == 2 + K_DIGITS &&
                   g_ascii_string_to_unsigned (text + 2, 16, 0, G_MAXUINT32, &number, NULL);

  *k = (guint32) number;
  return valid;
}

static gboolean
parse_lines (const char *name, char **lines, NphGenome *genome, gboolean *unended, GError **error)
{
  guint n_filled = 0;

  for (guint i = 0; lines[i] != NULL; i++)
    {
      const char *text = g_strstrip (lines[i]);
      g_autoptr (GError) fault = NULL;

      if (*text == '\0')
        continue;
      if (++n_filled == 1 && !parse_k (text, &genome->k))
        return refuse (name, i + 1, _ ("k must be 0x and eight hex digits"), error);
      if (n_filled > 2)
        return refuse (name, i + 1, _ ("there is more than k and one line of genes"), error);
      if (n_filled == 2)
        genome->genes = nph_genes_parse (text, strlen (text), &fault);
      if (fault != NULL)
        return refuse (name, i + 1, fault->message, error);
      *unended = n_filled == 2 && lines[i + 1] == NULL;
    }
  return n_filled > 0 || refuse (name, 1, _ ("the file is empty"), error);
}

/* Returns (transfer full) the text of @content, whichever encoding an editor saved it in. */
static char *
decode (const char *name, GBytes *content, GError **error)
{
  const NphReadOptions options = { 0 };
  g_autoptr (NphReader) reader = nph_reader_new (name, content, NPH_FORMAT_LINES, &options, NULL);

  if (nph_decode (reader) &&
      memchr (reader->text.start, '\0', nph_span_length (reader->text)) == NULL)
    return g_strndup (reader->text.start, nph_span_length (reader->text));
  refuse (name, 1, _ ("it is not text"), error);
  return NULL;
}

gboolean
nph_genome_file_read (const char *path, NphGenome *genome, gboolean *unended, GError **error)
{
  g_return_val_if_fail (path != NULL && genome != NULL && unended != NULL, FALSE);

  const NphReadOptions options = { .raw = TRUE };
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) content = nph_key_file_load (path, &options, NULL, error);
  g_autofree char *text = content != NULL ? decode (name, content, error) : NULL;
  g_auto (GStrv) lines = NULL;

  if (text == NULL)
    return FALSE;
  /* A lone carriage return ends a line too. */
  lines = g_strsplit (text, strchr (text, '\n') != NULL ? "\n" : "\r", -1);
  *genome = nph_genome_of_k (0);
  *unended = FALSE;
  if (parse_lines (name, lines, genome, unended, error))
    return TRUE;
  nph_genome_clear (genome);
  return FALSE;
}
