/* The options that the commands share, made from the core's description of the settings. */
#pragma once

#include "core/nph-settings.h"
#include "formats/runs/nph-run.h"

/* Which of them a command takes. */
typedef enum
{
  NPH_OPTIONS_NONE,
  NPH_OPTIONS_INPUT,  /* how keys are read */
  NPH_OPTIONS_REPORT, /* also the settings, and outputs of figures and charts */
  NPH_OPTIONS_RUN,    /* the same, with every export as an output */
  NPH_OPTIONS_GENOME, /* also --k and --genome */
} NphOptionSet;

/* What a command takes. */
typedef struct
{
  const char *operands;  /* for the usage line; empty if it takes no file, else it takes one */
  gboolean any_operands; /* they are no file, and there may be any number */
  const char *summary;
  const char *examples;
  const char *const *most_used; /* options that the help lists first, to a NULL; nullable */
  NphOptionSet options;
  const GOptionEntry *entries; /* its own; nullable */
} NphUsage;

typedef struct
{
  NphSettings settings; /* the caller sets the defaults */
  gboolean fill_given;
  gboolean shape_given; /* any option that says how a perfect table is to be laid out */
  NphReadOptions read;
  char *k_text;
  char *genome_path;
  char *search;
  char *name;
  char *value_type;
  GStrv includes; /* nullable */
  gboolean with_enum;
  GStrv outputs; /* never NULL once parsed, like the operands */
  GStrv operands;
  gboolean json;
  gboolean quiet;
} NphOptions;

/* Prints the help and exits, if that is asked for. */
gboolean
nph_options_parse (NphOptions *self, const NphUsage *usage, char **arguments, GError **error);
/* Returns (transfer full) the keys of the first operand and the queries of --search, and prints
 * the notes on them. */
NphWorkload *nph_options_read_workload (const NphOptions *self, GError **error);
void nph_options_clear (NphOptions *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphOptions, nph_options_clear)

/* Whether @typed is @name with one typing mistake, or with its end left off. */
gboolean nph_name_is_misspelt (const char *typed, const char *name);
