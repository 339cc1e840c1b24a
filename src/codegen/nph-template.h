/* Expands the files of templates/, which are compiled in. They are C, with these additions:
 *
 *   $                                 the prefix of the header's names
 *   @name@                            a variable
 *   %% …                              a comment that is left out
 *   %include name                     templates/name.h.in; the name may hold variables
 *   %if name … [%else …] %end         by whether a number is other than 0
 *   %repeat name … [%between …] %end  that many times
 *
 * What starts with % takes a whole line. A variable that is used must have been set. */
#pragma once

#include <glib.h>

typedef struct NphTemplate NphTemplate;

/* Borrows @prefix, and the name of each variable. */
NphTemplate *nph_template_new (const char *prefix);
void nph_template_free (NphTemplate *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTemplate, nph_template_free)

/* Each replaces any earlier value. @text is copied. */
void nph_template_set (NphTemplate *self, const char *name, const char *text);
void nph_template_set_number (NphTemplate *self, const char *name, guint64 number);
/* Returns (transfer none) the empty value of a new variable, to write to. */
GString *nph_template_open (NphTemplate *self, const char *name);

gboolean nph_template_exists (const char *name);
/* Returns (transfer full) the expansion of templates/@name.h.in. */
GString *nph_template_expand (const NphTemplate *self, const char *name);
