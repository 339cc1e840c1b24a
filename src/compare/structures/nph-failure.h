/* Why a structure cannot be built: translated for people, and in English for files. */
#pragma once

#include <glib.h>
#include <locale.h>

/* Sets @error from a translated format and its arguments, which are evaluated twice: the second
 * time in the C locale. */
#define NPH_FAIL(error, ...)                                                                       \
  G_STMT_START                                                                                     \
  {                                                                                                \
    char *translated_ = g_strdup_printf (__VA_ARGS__);                                             \
    locale_t own_ = uselocale (newlocale (LC_ALL_MASK, "C", (locale_t) 0));                        \
    char *english_ = g_strdup_printf (__VA_ARGS__);                                                \
                                                                                                   \
    freelocale (uselocale (own_));                                                                 \
    nph_failure_set ((error), translated_, english_);                                              \
  }                                                                                                \
  G_STMT_END

/* Takes both texts. */
void nph_failure_set (GError **error, char *translated, char *english);
/* Of an error from the core, it says no more than that there is no table. */
const char *nph_failure_get_english (const GError *error);
