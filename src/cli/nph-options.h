/* The options that the commands share, made from the core's description of the settings. */
#pragma once

#include "core/nph-settings.h"
#include "formats/runs/nph-run.h"

typedef enum
{
  NPH_OPTIONS_TABLE = 1 << NPH_GROUP_TABLE,
  NPH_OPTIONS_COST = 1 << NPH_GROUP_COST,
  NPH_OPTIONS_SEARCH = 1 << NPH_GROUP_SEARCH,
  NPH_OPTIONS_INPUT = 1 << NPH_N_GROUPS,
  NPH_OPTIONS_OUTPUT = 1 << (NPH_N_GROUPS + 1),
  NPH_OPTIONS_REPORT = 1 << (NPH_N_GROUPS + 2), /* the outputs are figures and charts alone */
  NPH_OPTIONS_GENOME = 1 << (NPH_N_GROUPS + 3), /* --k and --genome */
} NphOptionGroups;

/* What a command takes. */
typedef struct
{
  const char *operands; /* for the usage line */
  const char *summary;
  const char *examples;
  const char *const *most_used; /* options that the help lists first, to a NULL; nullable */
  NphOptionGroups groups;
  const GOptionEntry *entries; /* its own; nullable */
  guint min_operands;
  guint max_operands;
} NphUsage;

typedef struct
{
  NphSettings settings; /* the caller sets the defaults */
  gboolean fill_given;
  NphReadOptions read;
  char *k_text;
  char *genome_path;
  char *search;
  char *name;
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
