/* The ways of storing keys that the stepper shows, with their pseudocode. */
#pragma once

#include "core/nph-base.h"

typedef enum
{
  NPH_SCHEME_CHAINING,
  NPH_SCHEME_LINEAR,
  NPH_SCHEME_QUADRATIC,
  NPH_SCHEME_DOUBLE,
  NPH_SCHEME_DOUBLE_K,
  NPH_SCHEME_ROBIN_HOOD,
  NPH_SCHEME_BRENT,
  NPH_SCHEME_OPTIMAL,
  NPH_SCHEME_FKS,
  NPH_SCHEME_BINARY,
  NPH_SCHEME_CUCKOO,
  NPH_N_SCHEMES
} NphScheme;

typedef enum
{
  NPH_OPERATION_INSERT,
  NPH_OPERATION_LOOKUP,
  NPH_OPERATION_REMOVE,
  NPH_OPERATION_RESIZE,
  NPH_N_OPERATIONS
} NphOperationKind;

/* The parts of a scheme that can be typed as formulas. */
typedef enum
{
  NPH_PART_H1,     /* the start */
  NPH_PART_H2,     /* the step, or the slot in cuckoo hashing's second table */
  NPH_PART_OFFSET, /* added to the start at attempt i */
  NPH_N_PARTS
} NphPart;

/* What a line of pseudocode does, so that a step can name it in any scheme. */
typedef enum
{
  NPH_LINE_HASH,
  NPH_LINE_LOOP,
  NPH_LINE_LOOK,
  NPH_LINE_MATCH,
  NPH_LINE_EMPTY,
  NPH_LINE_NEXT,
  NPH_LINE_MOVE,
  NPH_LINE_PLACE,
  NPH_LINE_REMOVE,
  NPH_LINE_END,
} NphLineRole;

typedef struct
{
  NphLineRole role;
  guint indent;
  const char *text; /* a message id; NULL after the last line */
} NphCodeLine;

typedef struct
{
  const char *name;  /* in lessons */
  const char *label; /* a message id */
  gboolean uses_k;
  gboolean has_step;                         /* it is double hashing */
  gboolean has_lists;                        /* a slot holds several keys, at depths */
  const NphCodeLine *code[NPH_N_OPERATIONS]; /* NULL for what it cannot do */
} NphSchemeSpec;

extern const NphSchemeSpec nph_schemes[NPH_N_SCHEMES];

/* How many tables of the set-up's size @scheme has. */
static inline int
nph_scheme_count_tables (NphScheme scheme)
{
  return scheme == NPH_SCHEME_CUCKOO ? 2 : 1;
}

/* "insert", "search", "remove" and "resize", then NULL. */
extern const char *const nph_operation_names[NPH_N_OPERATIONS + 1];
/* "h1", "h2" and "offset", then NULL. */
extern const char *const nph_part_names[NPH_N_PARTS + 1];

/* Whether @scheme has any use for a formula for @part. */
gboolean nph_scheme_takes (NphScheme scheme, NphPart part);
