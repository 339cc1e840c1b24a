#include "formats/keys/nph-advice.h"

#include "formats/keys/nph-file-kinds.h"

#include <glib/gi18n-lib.h>

static void
append_word (GString *text, const char *word)
{
  gboolean is_plain = TRUE;
  g_autofree char *quoted = g_shell_quote (word);

  for (const char *at = word; *at != '\0'; at++)
    is_plain &= g_ascii_isalnum (*at) || strchr ("-_./", *at) != NULL;
  g_string_append (text, is_plain ? word : quoted);
}

/* Returns (transfer full) the reason and, on the command line, every option to read with. The
 * window has a button instead. */
static char *
spell_advice (const NphReadAdvice *advice)
{
  g_autoptr (GString) words = NULL;

  if (!nph_option_names_are_flags ())
    return g_strdup (advice->reason);
  words = g_string_new (NULL);
  nph_read_options_append_flags (&advice->options, words, append_word);
  /* Translators: a sentence, then options for the command line, which must come last. */
  return g_strdup_printf (_ ("%s. Try: %s"), advice->reason, words->str + MIN (words->len, 1));
}

/* Saved keys stay as they are, and on the command line a query file has no options of its own. */
static gboolean
can_follow_advice (const NphReader *reader)
{
  return !nph_cancel_is_requested (reader->cancel) && !reader->options->old_rules &&
         !(reader->options->queries && nph_option_names_are_flags ());
}

/* Whether nothing but a default says how the file is laid out. */
static gboolean
layout_is_open (const NphReader *reader)
{
  const NphReadOptions *options = reader->options;
  NphKeyFormat format = reader->detected.format;

  return options->format == NPH_FORMAT_AUTO && options->match == NULL && !options->raw &&
         (format == NPH_FORMAT_LINES || (reader->error != NULL && format != NPH_FORMAT_GPERF));
}

/* If the file is of a known kind, that advice replaces all other advice and suspicions. */
static gboolean
try_kind (NphReader *reader, NphTrial trial, gpointer data)
{
  NphReadAdvice advice;

  if (!can_follow_advice (reader) || !layout_is_open (reader) ||
      !nph_file_kinds_recognise (reader, &advice))
    return FALSE;
  if (!trial (reader, &advice.options, data))
    {
      g_free (advice.reason);
      return FALSE;
    }
  g_ptr_array_set_size (reader->suspicions, 0);
  g_array_set_size (reader->advice, 0);
  g_array_append_val (reader->advice, advice);
  return TRUE;
}

static void
try_remedies (NphReader *reader, NphTrial trial, gpointer data)
{
  for (guint i = 0; i < reader->advice->len;)
    {
      NphReadAdvice *advice = &g_array_index (reader->advice, NphReadAdvice, i);

      if (can_follow_advice (reader) && trial (reader, &advice->options, data))
        i++;
      else
        {
          g_ptr_array_add (reader->suspicions, g_steal_pointer (&advice->reason));
          g_array_remove_index (reader->advice, i);
        }
    }
}

GStrv
nph_advice_finish_notes (NphReader *reader, NphTrial trial, gpointer data)
{
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();
  g_auto (GStrv) others = g_strv_builder_end (reader->notes);

  if (!try_kind (reader, trial, data))
    try_remedies (reader, trial, data);
  for (guint i = 0; i < reader->advice->len; i++)
    {
      g_autofree char *text = spell_advice (&g_array_index (reader->advice, NphReadAdvice, i));

      if (reader->error == NULL)
        g_strv_builder_add (notes, text);
      else if (i == 0 && nph_option_names_are_flags ())
        {
          g_autofree char *cause = reader->error->message;

          reader->error->message = g_strdup_printf ("%s. %s", cause, text);
        }
    }
  for (guint i = 0; i < reader->suspicions->len; i++)
    g_strv_builder_add (notes, reader->suspicions->pdata[i]);
  g_strv_builder_addv (notes, (const char **) others);
  return g_strv_builder_end (notes);
}
