/* Users' bytes and lists of numbers as C source, which is always ASCII. */
#pragma once

#include "core/keys/nph-key.h"

/* Appends @bytes as a string literal, in pieces on lines of their own if it is long. It runs once a
 * key, so @source must not be NULL. Unchecked. */
void nph_c_append_literal (GString *source, NphKey bytes);
/* Appends @word so that a shell reads it as one word and a C comment can hold it. */
void nph_c_append_shell_word (GString *source, const char *word);

/* The items of an array's initializer, in filled lines. The first starts a new line. */
typedef struct
{
  GString *source; /* starts empty */
  gsize line_start;
} NphCList;

/* Each adds one item and its comma. They run once a slot, so @self must not be NULL. Unchecked. */
void nph_c_list_add (NphCList *self, gint64 number);
/* With the suffix that a number too large for a signed type needs. */
void nph_c_list_add_unsigned (NphCList *self, guint64 number);
void nph_c_list_add_hex (NphCList *self, guint32 number, guint digits);
/* The smallest unsigned type that holds @largest. */
const char *nph_c_unsigned_type (guint64 largest);

/* Strings laid end to end, each with a NUL. MSVC limits a literal's length, and compilers are slow
 * on lists of numbers, so the pool is a struct of literals. Read it as (const char *) &pool. */
typedef struct
{
  GString *type;  /* gets the struct; starts empty */
  GString *items; /* gets what is between the initializer's braces; starts empty */
  gsize size;     /* so far, and so the offset of the next string */
  gsize part_start;
  guint n_parts;
} NphCPool;

/* Adds @head, which may be empty, @bytes and a NUL, on a line of their own. */
void nph_c_pool_add (NphCPool *self, NphKey head, NphKey bytes);
/* Call it after the last string. There must be one. */
void nph_c_pool_end (NphCPool *self);
