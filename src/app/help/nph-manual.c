#include "app/help/nph-manual.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

/* Each is also listed in ui/nearperfect.gresource.xml. */
static const NphManualPage contents[] = {
  /* Translators: a part of the manual. */
  { "window.md", N_ ("Basics") },
  { "key-files.md" },
  { "experiments.md" },
  { "accessibility.md" },
  { "command-line.md" },
  { "installing.md" },
  /* Translators: a part of the manual. */
  { "method.md", N_ ("Studying and Teaching") },
  { "genes.md" },
  { "glossary.md" },
  { "compare.md" },
  { "paper.md" },
  { "teaching.md" },
  { "stepper.md" },
  { "trace.md" },
  { "exercises.md" },
  /* Translators: a part of the manual. */
  { "exporting.md", N_ ("For Programmers") },
  { "gperf.md" },
  { "table-file.md" },
  { "library.md" },
  { "formats.md" },
  { "performance.md" },
  { "contributing.md" },
  { "architecture.md" },
};

static void
clear_page (gpointer page)
{
  nph_markdown_free (((NphManualPage *) page)->content);
}

GArray *
nph_manual_load (void)
{
  GArray *manual = g_array_new (FALSE, FALSE, sizeof (NphManualPage));

  g_array_set_clear_func (manual, clear_page);
  for (guint i = 0; i < G_N_ELEMENTS (contents); i++)
    {
      NphManualPage page = contents[i];
      g_autofree char *path = g_strconcat ("/org/nearperfect/NearPerfect/docs/", page.file, NULL);
      g_autoptr (GBytes) source = g_resources_lookup_data (path, 0, NULL);

      if (source == NULL)
        g_error ("%s is missing from the resources", page.file);
      page.part = page.part != NULL ? _ (page.part) : NULL;
      page.content = nph_markdown_parse (g_bytes_get_data (source, NULL));
      g_array_append_val (manual, page);
    }
  return manual;
}

gboolean
nph_manual_resolve (GArray *manual, guint from, const char *link, NphManualPlace *place)
{
  const char *anchor = strchr (link, '#');
  g_autofree char *file = anchor != NULL ? g_strndup (link, anchor - link) : g_strdup (link);

  for (guint i = 0; i < manual->len; i++)
    {
      const NphManualPage *page = nph_manual_get_page (manual, i);

      if (*file == '\0' ? i == from : g_str_equal (file, page->file))
        {
          int block = anchor != NULL ? nph_markdown_find_anchor (page->content, anchor + 1) : 0;

          *place = (NphManualPlace){ i, MAX (block, 0) };
          return block >= 0;
        }
    }
  return FALSE;
}

gboolean
nph_manual_find (GArray *manual, const char *phrase, NphManualPlace *place)
{
  for (guint step = 0; step <= manual->len; step++)
    {
      guint page = (place->page + step) % manual->len;
      int block = nph_markdown_find_phrase (nph_manual_get_page (manual, page)->content, phrase,
                                            step == 0 ? place->block : 0);

      if (block >= 0)
        {
          *place = (NphManualPlace){ page, block };
          return TRUE;
        }
    }
  return FALSE;
}
