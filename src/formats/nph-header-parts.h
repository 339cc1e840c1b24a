/* The parts of an exported header. In their templates "$" stands for the prefix, and "@name@" for
 * a value. */
#pragma once

#include "formats/nph-result.h"

#define NPH_HEADER_VERSION 1

typedef struct
{
  GString *source;
  const char *prefix;
  const NphResult *result;
  const NphTable *table;
  const NphKeySet *keys;
} NphHeader;

/* Appends @template. Names and their values follow in turn, and then NULL. */
void nph_header_append (NphHeader *self, const char *template, ...) G_GNUC_NULL_TERMINATED;

/* @number in decimal, in a buffer that lives to the end of the enclosing block. */
#define NPH_HEADER_NUMBER(number)                                                                  \
  g_ascii_formatd ((char[NPH_NUMBER_SIZE]){ 0 }, NPH_NUMBER_SIZE, "%.0f", (double) (number))

static inline gboolean
nph_header_has_integers (const NphHeader *self)
{
  return nph_key_set_get_key_type (self->keys) == NPH_KEY_INTEGER;
}

void nph_header_append_comment (NphHeader *self);
void nph_header_append_declarations (NphHeader *self);
void nph_header_append_data (NphHeader *self);
void nph_header_append_hash (NphHeader *self);
void nph_header_append_lookup (NphHeader *self);
