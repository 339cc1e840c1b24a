#include "core/nph-option-name.h"

#include <locale.h>

static NphOptionNamer front_end_namer;

void
nph_option_set_namer (NphOptionNamer namer)
{
  front_end_namer = namer;
}

/* A thread has a locale of its own only after nph_english_begin(), while it writes for a file. */
gboolean
nph_option_names_are_flags (void)
{
  return front_end_namer == NULL || uselocale ((locale_t) 0) != LC_GLOBAL_LOCALE;
}

const char *
nph_option_name (const char *name)
{
  g_return_val_if_fail (name != NULL, "");

  g_autofree char *words =
      nph_option_names_are_flags () ? g_strconcat ("--", name, NULL) : front_end_namer (name);

  return g_intern_string (words);
}

const char *
nph_option_hint (const char *name, guint value)
{
  g_return_val_if_fail (name != NULL, "");

  g_autofree char *hint = g_strdup_printf (" (--%s %u)", name, value);

  return nph_option_names_are_flags () ? g_intern_string (hint) : "";
}
