/* The parts of an exported header. In their templates "$" stands for the prefix, and "@name@" for
 * a value. */
#pragma once

#include "formats/runs/nph-result.h"

typedef struct NphHeaderLayout NphHeaderLayout;

typedef struct
{
  GString *source;
  const char *prefix;
  const NphRun *run;
  const NphExportOptions *options;
  const NphTable *table;
  const NphKeySet *keys;
  const NphHeaderLayout *layout;
} NphHeader;

/* What depends on the type of the keys. */
struct NphHeaderLayout
{
  const char *parameters;
  const char *arguments;
  void (*append_arrays) (NphHeader *self);
  const char *accessors; /* $_nph_hash_key, $_nph_holds, $_nph_index and $_nph_goes_on */
  /* The lookup with no branch: before it has hashed, for each probe, and after the last. */
  const char *quick_start;
  const char *quick_probe;
  const char *quick_end;
};

extern const NphHeaderLayout nph_header_strings;
extern const NphHeaderLayout nph_header_integers;

/* Appends @template. Names and their values follow in turn, and then NULL. */
void nph_header_append (NphHeader *self, const char *template, ...) G_GNUC_NULL_TERMINATED;

/* @number in decimal, in a buffer that lives to the end of the enclosing block. */
#define NPH_HEADER_NUMBER(number)                                                                  \
  g_ascii_formatd ((char[NPH_NUMBER_SIZE]){ 0 }, NPH_NUMBER_SIZE, "%.0f", (double) (number))

void nph_header_append_comment (NphHeader *self);
void nph_header_append_declarations (NphHeader *self);
void nph_header_append_hash (NphHeader *self);
void nph_header_append_genes (NphHeader *self, const NphGenes *genes);
void nph_header_append_lookup (NphHeader *self);
void nph_header_append_values (NphHeader *self, const GPtrArray *values);
