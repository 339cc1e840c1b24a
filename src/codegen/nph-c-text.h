/* Users' bytes and lists of numbers as C source, which is always ASCII. */
#pragma once

#include "core/keys/nph-key.h"

/* Appends @bytes as a string literal, in pieces on lines of their own if it is long. */
void nph_c_append_literal (GString *source, NphKey bytes);
/* Appends @word so that a shell reads it as one word and a C comment can hold it. */
void nph_c_append_shell_word (GString *source, const char *word);

/* The items of an array's initializer, in filled lines. The first starts a new line. */
typedef struct
{
  GString *source; /* starts empty */
  gsize line_start;
} NphCList;

void nph_c_list_add (NphCList *self, gint64 number);
/* With the suffix that a number too large for a signed type needs. */
void nph_c_list_add_unsigned (NphCList *self, guint64 number);
void nph_c_list_add_hex (NphCList *self, guint32 number, guint digits);
