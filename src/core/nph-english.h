/* Text in English whatever the locale, since a file is the same in every language. */
#pragma once

#include "core/nph-base.h"

#include <locale.h>

/* The value of @expression in the C locale, where nothing is translated. */
#define NPH_IN_ENGLISH(expression)                                                                 \
  G_GNUC_EXTENSION ({                                                                              \
    locale_t own_ = nph_english_begin ();                                                          \
    __auto_type value_ = (expression);                                                             \
                                                                                                   \
    nph_english_end (own_);                                                                        \
    value_;                                                                                        \
  })
locale_t nph_english_begin (void);
void nph_english_end (locale_t own);

/* Sets NPH_ERROR_IMPOSSIBLE, with a reason that files may record. @text gives a new string, and is
 * evaluated twice: for people, and in English. */
#define NPH_FAIL_WITH(error, text)                                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    char *translated_ = (text);                                                                    \
                                                                                                   \
    nph_english_fail ((error), translated_, NPH_IN_ENGLISH (text));                                \
  }                                                                                                \
  G_STMT_END
#define NPH_FAIL(error, ...) NPH_FAIL_WITH (error, g_strdup_printf (__VA_ARGS__))
/* Takes both texts. */
void nph_english_fail (GError **error, char *translated, char *english);

/* Returns (transfer full) the message of @error: in English if it came from NPH_FAIL, and else as
 * it is. */
char *nph_english_dup_reason (const GError *error);
